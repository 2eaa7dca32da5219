using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Features;

/// <summary>Turbine positions or vertices, from a text table or a workbook.</summary>
internal sealed class TabularFeatures : IFeatureFormat
{
    private static readonly Axes Planar = new(Quantity.X, ValidRanges.Coordinate, Quantity.Y, ValidRanges.Coordinate);
    private static readonly Axes Geographic = new(
        Quantity.Longitude,
        ValidRanges.Longitude,
        Quantity.Latitude,
        ValidRanges.Latitude
    );

    private static readonly TableQuery Query = new(
        header => Planar.AreIn(header) || Geographic.AreIn(header),
        "Head the columns x and y, or lon and lat."
    );

    public string Name => TableFinder.FormatName;

    public bool Recognises(InputFile file) => TableFinder.Recognises(file);

    public FeatureCollection Read(Source source, FeatureRole role)
    {
        var table = TableFinder.Find(source, Query);
        if (!Planar.AreIn(table.Header))
            return new(FeaturesBy(Geographic), CoordinateSystem.Degrees, source.File.Name);

        var inDegrees = Geographic.AreIn(table.Header) ? FeaturesBy(Geographic) : null;
        var system = SystemOf(source, table.Header);
        return new(FeaturesBy(Planar), system, source.File.Name) { InDegrees = inDegrees };

        Feature[] FeaturesBy(Axes axes)
        {
            if (role == FeatureRole.Turbines)
                return ReadPoints(source, table, axes, label: Quantity.Name);
            return Connect(source, role, ReadPoints(source, table, axes, label: Quantity.Parcel));
        }
    }

    private static CoordinateSystem? SystemOf(Source source, Header header) =>
        (header.Column(Quantity.X).Unit ?? header.Column(Quantity.Y).Unit) switch
        {
            null => null,
            "m" => CoordinateSystem.Metres,
            "degrees" => CoordinateSystem.Degrees,
            var unit => throw source.File.Fault($"its coordinates are in {unit}, not in metres. Convert them."),
        };

    /// <summary>Each row as a point, named by its label if the table has that column.</summary>
    private static Feature[] ReadPoints(Source source, Table table, Axes axes, Quantity label)
    {
        var east = table.Header.Column(axes.East);
        var north = table.Header.Column(axes.North);
        var names = table.Header.Candidates(label).FirstOrDefault();
        if (names is not null)
            source.Assume("columns", $"{label.Label} from '{names.Text}'");
        var types = label == Quantity.Name ? table.Header.Candidates(Quantity.Type).FirstOrDefault() : null;
        return [.. table.Records().Select(PointOf)];

        Feature PointOf(TableRecord record)
        {
            var position = new Point(record.Number(east, axes.EastRange), record.Number(north, axes.NorthRange));
            return Feature.At(position, TextIn(names)) with { Type = TextIn(types) };

            string? TextIn(Heading? column) => column is null ? null : FormulaGuard.Remove(record.Text(column));
        }
    }

    /// <summary>The polygons, lines or separate points that the rows draw.</summary>
    private static Feature[] Connect(Source source, FeatureRole role, Feature[] rows)
    {
        List<Point[]> chains = [.. rows.GroupBy(row => row.Name, row => row.Position).SelectMany(SplitAtClosures)];
        var shape = source.Settings["shape"]?.Text ?? InferShape(source, role, chains);
        source.Assume("shape", shape);
        return shape switch
        {
            "points" => [.. rows.Select(row => Feature.At(row.Position))],
            "line" => [.. chains.Select(chain => Feature.Line(chain))],
            _ => [.. chains.Select(chain => Feature.Polygon([chain]))],
        };
    }

    private static string InferShape(Source source, FeatureRole role, List<Point[]> chains)
    {
        // Points and lines bound no site, and exclude nothing without a setback.
        var mustBeArea = role == FeatureRole.Boundary || source.Settings["setback"] is null;
        if (mustBeArea || chains.TrueForAll(Feature.IsClosed))
            return "polygon";
        if (chains is [{ Length: 1 }])
            return "points";
        throw source.File.Fault(
            $"its rows could be separate points, a line or a polygon. Say which with {source.Key}.shape."
        );
    }

    /// <summary>A vertex that returns to the first one closes a ring, and the next row starts another.</summary>
    private static IEnumerable<Point[]> SplitAtClosures(IEnumerable<Point> vertices)
    {
        List<Point> chain = [];
        foreach (var vertex in vertices)
        {
            chain.Add(vertex);
            if (Feature.IsClosed(chain))
            {
                yield return [.. chain];
                chain.Clear();
            }
        }
        if (chain.Count > 0)
            yield return [.. chain];
    }

    private sealed record Axes(Quantity East, ValueRange EastRange, Quantity North, ValueRange NorthRange)
    {
        public bool AreIn(Header header) => header.Has(East, North);
    }
}
