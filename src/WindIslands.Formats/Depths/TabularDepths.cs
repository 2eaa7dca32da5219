using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using static WindIslands.Formats.Tables.Quantity;

namespace WindIslands.Formats.Depths;

/// <summary>A table with a row for each point of a grid.</summary>
internal sealed class TabularDepths : TableFormat, IDepthFormat
{
    public DepthData Read(Source source)
    {
        var query = new TableQuery(
            header => header.Has(Depth) && (header.Has(X, Y) || header.Has(Longitude, Latitude)),
            $"Head the columns x, y and depth, or name them with {source.Key}.columns."
        )
        {
            BareTitles = [X.Label, Y.Label, Depth.Label],
            MayBeJoined = true,
        };
        var table = TableFinder.Find(source, query);
        var header = table.Header;
        var position =
            header.Has(X, Y) && !header.IsChosen(Longitude)
                ? new CoordinateColumns(source, header, X, Y)
                : new CoordinateColumns(source, header, Longitude, Latitude);
        var depth = header.Column(Depth);
        var metresPerUnit = Lengths.MetresPerUnit(depth)
            ?? throw source.File.Fault($"'{depth.Text}' is in no known unit of length. Give it in metres.");
        if (metresPerUnit != 1)
            source.Assume("unit", $"{depth.Unit}, converted to metres");

        var rows = table
            .Records()
            .Select(record => (Position: position.PositionIn(record), Depth: DepthIn(record)))
            .ToList();
        var values = DepthPoints.WithoutCodes([.. rows.Select(row => row.Depth)], source);
        var points = rows.Zip(values, (row, value) => (row.Position, DepthPoints.Sounding(value * metresPerUnit)));
        bool? isUpwards = depth.Name.StartsWith("elev", StringComparison.Ordinal) ? true : null;
        return new(DepthPoints.ToGrid([.. points], source.File.Fault), position.System, isUpwards)
        {
            TitledUnit = position.Unit,
        };

        double DepthIn(TableRecord record)
        {
            var isGap = record.Text(depth).ToLowerInvariant() is "nan" or "na" or "n/a" or "null" or "nodata";
            return (isGap ? null : record.OptionalNumber(depth, ValueRange.PlusOrMinus(double.MaxValue))) ?? double.NaN;
        }
    }
}
