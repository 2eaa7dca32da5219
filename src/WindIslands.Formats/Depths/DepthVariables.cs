using System.Text.RegularExpressions;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Cf;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Depths;

/// <summary>Depths as named variables: a NetCDF grid, or windIO's bathymetry, alone or in its site or system.</summary>
internal sealed partial class DepthVariables : IDepthFormat
{
    private const string StandardDepth = "sea_floor_depth";

    private static readonly string[] StandardElevations =
    [
        "height_above_mean_sea_level",
        "height_above_reference_ellipsoid",
        "height_above_geopotential_datum",
        "surface_altitude",
        "bedrock_altitude",
        "altitude",
    ];
    private static readonly string[] Names = ["depth", "water_depth", "bathymetry", "elevation", "z", "band1"];

    public string Name => "NetCDF or windIO";

    public bool Recognises(InputFile file) => WindIoFile.Recognises(file) || KeyPattern().IsMatch(file.HeadText);

    public DepthData Read(Source source)
    {
        if (source.Settings["where"] is { } forTables)
            throw forTables.Fault("it applies to a table of depths. Remove it.");
        var site = WindIoFile.Descend(source, "site");
        var holder = site.At("bathymetry") ?? site.At("Bathymetry");
        var variables = holder is { IsMap: true } && holder["data"] is null ? holder : site;
        var all = CfVariable.AllIn(variables);
        var depth = DepthAmong(all, source);
        var coordinates = variables["coordinates"] ?? variables;
        var east = Coordinate(depth, coordinates, "x or longitude", each => each.IsX || each.IsLongitude);
        var north = Coordinate(depth, coordinates, "y or latitude", each => each.IsY || each.IsLatitude);

        var hasGapCode = depth.Numbers("_FillValue").Length + depth.Numbers("missing_value").Length > 0;
        var metresPerUnit = MetresPerUnit(depth);
        var values = hasGapCode ? depth.Data.Values : DepthPoints.WithoutCodes(depth.Data.Values, source);
        var metres = values.Select(value => DepthPoints.Sounding(value * metresPerUnit));
        var grid = DepthPoints.ToGrid([.. Positions(depth, east, north).Zip(metres)], depth.Value.Fault);
        var system =
            east.IsLongitude ? CoordinateSystem.Degrees
            : coordinates["crs"] is { IsScalar: true } crs ? CrsParser.Parse(crs.Text, crs.Fault)
            : GridMapping.Of(depth, all, east.MetresPerUnit);
        return new(grid, system, IsUpwards(depth));
    }

    /// <summary>The study's choice; else by its standard name, by its own, or as the only grid in the file.</summary>
    private static CfVariable DepthAmong(CfVariable[] all, Source source)
    {
        var chosen = source.Settings.At("columns.depth")?.Text;
        IEnumerable<Predicate<CfVariable>> tests = chosen is not null
            ? [each => each.Name == chosen]
            :
            [
                each => each.StandardName?.StartsWith(StandardDepth, StringComparison.Ordinal) == true,
                each => StandardElevations.Contains(each.StandardName) && each.Dimensions.Length > 1,
                .. Names.Select(IsNamed),
                each => each is { Dimensions.Length: > 1, StandardName: null, Units: "m" or "meters" or "metres" },
            ];
        if (tests.Select(test => Array.FindAll(all, test)).FirstOrDefault(found => found is [_]) is [var only])
        {
            source.Assume("columns", $"depth from '{only.Name}'");
            return only;
        }
        throw source.Fault(
            "it has no bathymetry, or none that stands out among "
                + $"{MessageText.Quoted(all.Select(each => each.Name))}. "
                + $"Check that it is the right file, and name the variable with {source.Key}.columns.depth.",
            "columns",
            $"{{depth: {Array.Find(all, each => each.Dimensions.Length > 1)?.Name ?? "z"}}}"
        );
    }

    private static Predicate<CfVariable> IsNamed(string name) =>
        each => name.Equals(each.Name, StringComparison.OrdinalIgnoreCase) && !each.Dimensions.Contains(each.Name);

    /// <summary>One that the depths have as a dimension, before any that only goes along with them.</summary>
    private static CfVariable Coordinate(
        CfVariable depth,
        YamlValue coordinates,
        string what,
        Func<CfVariable, bool> fits
    ) =>
        CfVariable.AllIn(coordinates).Where(fits).MaxBy(each => depth.Dimensions.Contains(each.Name))
        ?? throw coordinates.Fault($"none of {MessageText.Quoted(coordinates.Entries.Keys)} is {what}. Add that.");

    private static bool? IsUpwards(CfVariable depth) =>
        depth.Text("positive")?.ToLowerInvariant() switch
        {
            "up" => true,
            "down" => false,
            _ => StandardElevations.Contains(depth.StandardName)
            || depth.Name.Equals("elevation", StringComparison.OrdinalIgnoreCase)
                ? true
                : null,
        };

    private static double MetresPerUnit(CfVariable depth) =>
        (depth.Units is null or "" ? "m" : Units.Spelled(depth.Units)) switch
        {
            "m" => 1,
            "cm" => 0.01,
            "ft" => Units.MetresPerFoot,
            _ => throw depth.Value.Fault($"it is in '{MessageText.Shorten(depth.Units!)}'. Give it in metres."),
        };

    /// <summary>
    /// Of each value: listed beside it, or on a grid. A further dimension, such as time, must have one step.
    /// </summary>
    private static IEnumerable<Point> Positions(CfVariable depth, CfVariable east, CfVariable north)
    {
        var (xs, ys) = (Ticks(east), Ticks(north));
        var (values, dimensions) = (depth.Data, depth.Dimensions);
        if (xs.Length == values.Values.Length && ys.Length == xs.Length)
            return xs.Zip(ys, (x, y) => new Point(x, y));
        if (values.Rank > 1 && dimensions.Length != values.Rank)
            throw depth.Value.Fault("a grid needs two dims, such as [y, x]. Add them.");

        var (alongX, alongY) = (AxisOf(east), AxisOf(north));
        var fits =
            Math.Min(alongX, alongY) >= 0 && values.Lengths[alongX] == xs.Length && values.Lengths[alongY] == ys.Length;
        if (!fits || (long)xs.Length * ys.Length != values.Values.Length)
            throw depth.Value.Fault(
                $"its values do not match the {xs.Length} of {east.Name} and the {ys.Length} of {north.Name}. "
                    + "Give one for each point."
            );
        return alongX < alongY
            ? xs.SelectMany(_ => ys, (x, y) => new Point(x, y))
            : ys.SelectMany(_ => xs, (y, x) => new Point(x, y));

        int AxisOf(CfVariable coordinate) =>
            values.Rank > 1
                ? Array.IndexOf(dimensions, coordinate.Dimensions is [var own] ? own : coordinate.Name)
                : -1;

        static double[] Ticks(CfVariable axis) =>
            Array.ConvertAll(WindIoFile.Axis(axis.Value, ValidRanges.Coordinate), tick => tick * axis.MetresPerUnit);
    }

    [GeneratedRegex("""(^|[\r\n{,]) *["']?([Bb]athymetry|depth)["']? *:""")]
    private static partial Regex KeyPattern();
}
