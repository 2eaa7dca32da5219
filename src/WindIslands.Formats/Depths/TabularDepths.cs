using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Depths;

/// <summary>A table with a row for each point of a grid.</summary>
internal sealed class TabularDepths : IDepthFormat
{
    public string Name => TableFinder.FormatName;

    public bool Recognises(InputFile file) => TableFinder.Recognises(file);

    public DepthData Read(Source source)
    {
        var query = new TableQuery(
            header =>
                header.Has(Quantity.Depth)
                && (header.Has(Quantity.X, Quantity.Y) || header.Has(Quantity.Longitude, Quantity.Latitude)),
            $"Head the columns x, y and depth, or name them with {source.Key}.columns."
        )
        {
            BareTitles = [Quantity.X.Label, Quantity.Y.Label, Quantity.Depth.Label],
            MayBeJoined = true,
        };
        var table = TableFinder.Find(source, query);
        var header = table.Header;
        var position =
            header.Has(Quantity.X, Quantity.Y) && !header.IsChosen(Quantity.Longitude)
                ? new CoordinateColumns(source, header, Quantity.X, Quantity.Y)
                : new CoordinateColumns(source, header, Quantity.Longitude, Quantity.Latitude);
        var depth = header.Column(Quantity.Depth);
        var metresPerUnit = Lengths.MetresPerUnit(depth)
            ?? throw source.File.Fault($"'{depth.Text}' is in no known unit of length. Give it in metres.");
        if (metresPerUnit != 1)
            source.Assume("unit", $"{depth.Unit}, converted to metres");

        var rows = table
            .Records()
            .Select(record => (Position: position.PositionIn(record), Depth: DepthIn(record)))
            .ToList();
        var values = DepthPoints.WithoutCodes([.. rows.Select(row => row.Depth)], source);
        return new(
            DepthPoints.ToGrid(
                [.. rows.Zip(values, (row, value) => (row.Position, DepthPoints.Sounding(value * metresPerUnit)))],
                source.File.Fault
            ),
            position.System,
            IsUpwards: depth.Name.StartsWith("elev", StringComparison.Ordinal) ? true : null
        )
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
