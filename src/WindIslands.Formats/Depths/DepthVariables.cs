using System.Text.RegularExpressions;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Depths;

/// <summary>Depths as named variables: a NetCDF grid, or windIO's bathymetry, alone or in its site or system.</summary>
internal sealed partial class DepthVariables : IDepthFormat
{
    private static readonly string[] DepthNames = ["depth", "water_depth", "bathymetry", "elevation", "z", "band1"];
    private static readonly string[] EastNames = ["x", "easting", "lon", "longitude"];
    private static readonly string[] NorthNames = ["y", "northing", "lat", "latitude"];

    public string Name => "NetCDF or windIO";

    public bool Recognises(InputFile file) => WindIoFile.Recognises(file) || KeyPattern().IsMatch(file.HeadText);

    public DepthData Read(Source source)
    {
        if ((source.Settings["where"] ?? source.Settings["columns"]) is { } forTables)
            throw forTables.Fault("it applies to a table of depths. Remove it.");
        var site = WindIoFile.Descend(source, "site");
        var holder = site.At("bathymetry") ?? site.At("Bathymetry");
        var variables = holder is { IsMap: true } && holder["data"] is null ? holder : site;
        var (name, depth) = Named(variables, DepthNames);
        var coordinates = variables["coordinates"] ?? variables;
        var (eastName, east) = Named(coordinates, EastNames);
        var (northName, north) = Named(coordinates, NorthNames);

        var values = WindIoFile.Data(depth).TensorWithGaps();
        var xs = WindIoFile.Axis(east, ValidRanges.Coordinate);
        var ys = WindIoFile.Axis(north, ValidRanges.Coordinate);
        var metresPerUnit = MetresPerUnit(depth);
        var metres = Array.ConvertAll(values.Values, value => DepthPoints.Sounding(value) * metresPerUnit);
        var positions = values.Rank == 1 ? Listed(xs, ys) : Crossed(xs, ys, IsEastFirst());
        var lengths =
            values.Rank == 1 ? [xs.Length]
            : IsEastFirst() ? [xs.Length, ys.Length]
            : new[] { ys.Length, xs.Length };
        if (!values.Lengths.SequenceEqual(lengths) || (values.Rank == 1 && xs.Length != ys.Length))
            throw depth.Fault(
                $"its values do not match the {xs.Length} of {eastName} and the {ys.Length} of {northName}. "
                    + "Give one for each point."
            );

        var system = coordinates["crs"] is { IsScalar: true } crs ? CrsParser.Parse(crs.Text, crs.Fault) : null;
        var isInDegrees = eastName.StartsWith("lon", StringComparison.OrdinalIgnoreCase);
        var grid = DepthPoints.ToGrid([.. positions.Zip(metres)], depth.Fault);
        return new(
            grid,
            isInDegrees ? CoordinateSystem.Degrees : system,
            IsElevation: name.Equals("elevation", StringComparison.OrdinalIgnoreCase)
        );

        bool IsEastFirst() =>
            depth.At("dims")?.Items is [var first, _]
                ? first.Text == eastName
                : throw depth.Fault("a grid needs two dims, such as [y, x]. Add them.");
    }

    private static (string Name, YamlValue Value) Named(YamlValue variables, string[] names)
    {
        var found = names.SelectMany(name =>
            variables.Entries.Keys.Where(key => key.Equals(name, StringComparison.OrdinalIgnoreCase))
        );
        return found.FirstOrDefault() is { } key
            ? (key, variables.Need(key))
            : throw variables.Fault(
                $"it has no bathymetry: none of {MessageText.Quoted(variables.Entries.Keys)} is one of "
                    + $"{MessageText.Quoted(names)}. Check that it is the right file."
            );
    }

    private static float MetresPerUnit(YamlValue depth)
    {
        return depth.At("units")?.Text.ToLowerInvariant() switch
        {
            null or "" or "m" or "metre" or "metres" or "meter" or "meters" => 1,
            "ft" or "feet" or "foot" => (float)Units.MetresPerFoot,
            var other => throw depth.Fault($"it is in '{MessageText.Shorten(other)}'. Give it in metres."),
        };
    }

    private static IEnumerable<Point> Listed(double[] xs, double[] ys) => xs.Zip(ys, (x, y) => new Point(x, y));

    private static IEnumerable<Point> Crossed(double[] xs, double[] ys, bool isEastFirst) =>
        isEastFirst
            ? xs.SelectMany(_ => ys, (x, y) => new Point(x, y))
            : ys.SelectMany(_ => xs, (y, x) => new Point(x, y));

    [GeneratedRegex("""(^|[\r\n{,]) *["']?([Bb]athymetry|depth)["']? *:""")]
    private static partial Regex KeyPattern();
}
