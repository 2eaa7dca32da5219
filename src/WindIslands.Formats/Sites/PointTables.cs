using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Formats.Tables;
using static WindIslands.Formats.Tables.Quantity;

namespace WindIslands.Formats.Sites;

/// <summary>Turbine positions or vertices, from a text table or a workbook.</summary>
internal static class PointTables
{
    public static Drawing Read(Source source, Role role)
    {
        var table = TableFinder.Open(
            source,
            header => header.Has(X, Y) || header.Has(Longitude, Latitude),
            "Head the columns x and y, or lon and lat."
        );
        var degrees = table.Header.Has(Longitude, Latitude) ? Features(source, role, table, Longitude, Latitude) : null;
        if (!table.Header.Has(X, Y))
            return new(degrees!, CoordinateSystem.Degrees, source.File.Name);

        var unit = table.Header.Column(X).Unit ?? table.Header.Column(Y).Unit;
        var system = unit switch
        {
            null => null,
            "m" => CoordinateSystem.Metres,
            "degrees" => CoordinateSystem.Degrees,
            _ => throw source.File.Fault($"its coordinates are in {unit}, not in metres. Convert them."),
        };
        return new(Features(source, role, table, X, Y), system, source.File.Name) { InDegrees = degrees };
    }

    private static Feature[] Features(Source source, Role role, Table table, Quantity across, Quantity up)
    {
        var (x, y) = (table.Header.Column(across), table.Header.Column(up));
        var (mostX, mostY) = across == Longitude ? (360, 90) : (Limits.Coordinate, Limits.Coordinate);
        var labels = table.Header.Candidates(role == Role.Turbines ? Name : Parcel);
        var label = labels.FirstOrDefault();
        if (label is not null)
            source.Assume("columns", $"{(role == Role.Turbines ? "name" : "parcel")} from '{label.Text}'");

        List<(Point Point, string? Label)> rows =
        [
            .. table
                .Records()
                .Select(record =>
                    (
                        new Point(record.Number(x, -mostX, mostX), record.Number(y, -mostY, mostY)),
                        label is null ? null : CsvText.Unguarded(record.Text(label))
                    )
                ),
        ];
        if (role == Role.Turbines)
            return [.. rows.Select(row => Feature.At(row.Point, row.Label))];

        List<Point[]> chains = [.. rows.GroupBy(row => row.Label, row => row.Point).SelectMany(Rings)];
        var shape = source.Settings["shape"]?.Text
            ?? (
                role == Role.Boundary
                || source.Settings["setback"] is null
                || chains.TrueForAll(chain => chain.Length > 3 && chain[0] == chain[^1])
                    ? "polygon"
                : rows.Count == 1 ? "points"
                : throw source.File.Fault(
                    $"its rows could be separate points, a line or a polygon. Say which with {source.Key}.shape."
                )
            );
        source.Assume("shape", shape);
        return shape == "points"
            ? [.. rows.Select(row => Feature.At(row.Point, null))]
            : [.. chains.Select(chain => new Feature(shape == "line" ? ShapeKind.Line : ShapeKind.Polygon, [chain]))];
    }

    /// <summary>A vertex that returns to the first one closes a ring, and the next row starts another.</summary>
    private static IEnumerable<Point[]> Rings(IEnumerable<Point> vertices)
    {
        List<Point> ring = [];
        foreach (var vertex in vertices)
        {
            ring.Add(vertex);
            if (ring.Count > 3 && vertex == ring[0])
            {
                yield return [.. ring];
                ring.Clear();
            }
        }
        if (ring.Count > 0)
            yield return [.. ring];
    }
}
