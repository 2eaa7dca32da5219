using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using static WindIslands.Formats.Tables.Quantity;

namespace WindIslands.Formats.Surfaces;

/// <summary>A table with a row for each point of a grid.</summary>
internal sealed class TabularSurface : TableFormat, ISurfaceFormat
{
    public SurfaceData Read(Source source, Surface surface)
    {
        var quantity = surface.Column;
        var query = new TableQuery(
            header => header.Has(quantity) && (header.Has(X, Y) || header.Has(Longitude, Latitude)),
            $"Head the columns x, y and {quantity.Label}, or name them with {source.Key}.columns."
        )
        {
            BareTitles = [X.Label, Y.Label, quantity.Label],
            MayBeJoined = true,
        };
        var table = TableFinder.Find(source, query);
        var header = table.Header;
        var position =
            header.Has(X, Y) && !header.IsChosen(Longitude)
                ? new CoordinateColumns(source, header, X, Y)
                : new CoordinateColumns(source, header, Longitude, Latitude);
        var column = header.Column(quantity);
        var metresPerUnit = Surface.StatedUnit(source)
            ?? Lengths.MetresPerUnit(column)
            ?? throw source.File.Fault($"'{column.Text}' is in no known unit of length. Give it in metres.");
        if (metresPerUnit != 1 && Surface.StatedUnit(source) is null)
            source.Assume("unit", $"{column.Unit}, converted to metres");

        var rows = table
            .Records()
            .Select(record => (Position: position.PositionIn(record), Value: ValueIn(record)))
            .ToList();
        var values = SurfacePoints.WithoutCodes([.. rows.Select(row => row.Value)], source);
        var points = rows.Zip(values, (row, value) => (row.Position, SurfacePoints.Metres(value * metresPerUnit)));
        bool? isUpwards = column.Name.StartsWith("elev", StringComparison.Ordinal) ? true : null;
        return new(SurfacePoints.ToGrid([.. points], surface, source.File.Fault), position.System, isUpwards)
        {
            TitledUnit = position.Unit,
        };

        double ValueIn(TableRecord record)
        {
            var isGap = record.Text(column).ToLowerInvariant() is "nan" or "na" or "n/a" or "null" or "nodata";
            return (isGap ? null : record.OptionalNumber(column, ValueRange.PlusOrMinus(double.MaxValue)))
                ?? double.NaN;
        }
    }
}
