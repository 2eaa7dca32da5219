using System.Text.RegularExpressions;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Cf;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Surfaces;

/// <summary>Named variables: a NetCDF grid, or windIO's bathymetry, alone or in its site or system.</summary>
internal sealed partial class SurfaceVariables : ISurfaceFormat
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

    public string Name => "NetCDF or windIO";

    public bool Recognises(InputFile file) => WindIoFile.Recognises(file) || KeyPattern().IsMatch(file.HeadText);

    public SurfaceData Read(Source source, Surface surface)
    {
        if (source.Settings["where"] is { } forTables)
            throw forTables.Fault($"it applies to a table of {surface.Noun}s. Remove it.");
        var site = WindIoFile.Descend(source, "site");
        var holder = surface == Surface.SeaBed ? site.At("bathymetry") ?? site.At("Bathymetry") : null;
        var variables = holder is { IsMap: true } && holder["data"] is null ? holder : site;
        var all = CfVariable.AllIn(variables);
        var variable = Among(all, surface, source);
        var coordinates = variables["coordinates"] ?? variables;
        var east = Coordinate(variable, coordinates, "x or longitude", each => each.IsX || each.IsLongitude);
        var north = Coordinate(variable, coordinates, "y or latitude", each => each.IsY || each.IsLatitude);

        var hasGapCode = variable.Numbers("_FillValue").Length + variable.Numbers("missing_value").Length > 0;
        var metresPerUnit = Surface.StatedUnit(source) ?? MetresPerUnit(variable);
        var values = hasGapCode ? variable.Data.Values : SurfacePoints.WithoutCodes(variable.Data.Values, source);
        var metres = values.Select(value => SurfacePoints.Metres(value * metresPerUnit));
        var grid = SurfacePoints.ToGrid(
            [.. Positions(variable, east, north).Zip(metres)],
            surface,
            variable.Value.Fault
        );
        var system =
            east.IsLongitude ? CoordinateSystem.Degrees
            : coordinates["crs"] is { IsScalar: true } crs ? CrsParser.Parse(crs.Text, crs.Fault)
            : GridMapping.Of(variable, all, east.MetresPerUnit);
        return new(grid, system, IsUpwards(variable));
    }

    /// <summary>The study's choice; else by its standard name, by its own, or as the only grid in the file.</summary>
    private static CfVariable Among(CfVariable[] all, Surface surface, Source source)
    {
        var role = surface.Column.Label;
        var chosen = source.Settings.At($"columns.{role}")?.Text;
        IEnumerable<Predicate<CfVariable>> tests = chosen is not null
            ? [each => each.Name == chosen]
            :
            [
                each =>
                    surface == Surface.SeaBed
                    && each.StandardName?.StartsWith(StandardDepth, StringComparison.Ordinal) == true,
                each => StandardElevations.Contains(each.StandardName) && each.Dimensions.Length > 1,
                .. surface.Variables.Select(IsNamed),
                each => each is { Dimensions.Length: > 1, StandardName: null, Units: "m" or "meters" or "metres" },
            ];
        if (tests.Select(test => Array.FindAll(all, test)).FirstOrDefault(found => found is [_]) is [var only])
        {
            source.Assume("columns", $"{role} from '{only.Name}'");
            return only;
        }
        throw source.Fault(
            $"it has no {surface.Topic}, or none that stands out among "
                + $"{MessageText.Quoted(all.Select(each => each.Name))}. "
                + $"Check that it is the right file, and name the variable with {source.Key}.columns.{role}.",
            "columns",
            $"{{{role}: {Array.Find(all, each => each.Dimensions.Length > 1)?.Name ?? "z"}}}"
        );
    }

    private static Predicate<CfVariable> IsNamed(string name) =>
        each => name.Equals(each.Name, StringComparison.OrdinalIgnoreCase) && !each.Dimensions.Contains(each.Name);

    /// <summary>One that the values have as a dimension, before any that only goes along with them.</summary>
    private static CfVariable Coordinate(
        CfVariable variable,
        YamlValue coordinates,
        string what,
        Func<CfVariable, bool> fits
    ) =>
        CfVariable.AllIn(coordinates).Where(fits).MaxBy(each => variable.Dimensions.Contains(each.Name))
        ?? throw coordinates.Fault($"none of {MessageText.Quoted(coordinates.Entries.Keys)} is {what}. Add that.");

    private static bool? IsUpwards(CfVariable variable) =>
        variable.Text("positive")?.ToLowerInvariant() switch
        {
            "up" => true,
            "down" => false,
            _ => StandardElevations.Contains(variable.StandardName)
            || variable.Name.Equals("elevation", StringComparison.OrdinalIgnoreCase)
                ? true
                : null,
        };

    private static double MetresPerUnit(CfVariable variable) =>
        (variable.Units is null or "" ? "m" : Units.Spelled(variable.Units)) switch
        {
            "m" => 1,
            "cm" => 0.01,
            "ft" => Units.MetresPerFoot,
            _ => throw variable.Value.Fault($"it is in '{MessageText.Shorten(variable.Units!)}'. Give it in metres."),
        };

    /// <summary>
    /// Of each value: listed beside it, or on a grid. A further dimension, such as time, must have one step.
    /// </summary>
    private static IEnumerable<Point> Positions(CfVariable variable, CfVariable east, CfVariable north)
    {
        var (xs, ys) = (Ticks(east), Ticks(north));
        var (values, dimensions) = (variable.Data, variable.Dimensions);
        if (xs.Length == values.Values.Length && ys.Length == xs.Length)
            return xs.Zip(ys, (x, y) => new Point(x, y));
        if (values.Rank > 1 && dimensions.Length != values.Rank)
            throw variable.Value.Fault("a grid needs two dims, such as [y, x]. Add them.");

        var (alongX, alongY) = (AxisOf(east), AxisOf(north));
        var fits =
            Math.Min(alongX, alongY) >= 0 && values.Lengths[alongX] == xs.Length && values.Lengths[alongY] == ys.Length;
        if (!fits || (long)xs.Length * ys.Length != values.Values.Length)
            throw variable.Value.Fault(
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

    [GeneratedRegex("""(^|[\r\n{,]) *["']?([Bb]athymetry|depth|elevation)["']? *:""")]
    private static partial Regex KeyPattern();
}
