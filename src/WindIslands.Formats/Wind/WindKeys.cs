using WindIslands.Farm.Settings;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using static WindIslands.Formats.Schema.SchemaKey;

namespace WindIslands.Formats.Wind;

/// <summary>The keys of the study's <c>wind</c>.</summary>
internal static class WindKeys
{
    public const string Weighting = "weighting";
    public const string Roughness = "roughness";
    public const string WeibullK = "weibull_k";
    public const string Stuck = "stuck";
    public const string Averaged = "averaged";
    public const string Remainder = "remainder";
    public const string DirectionUnit = "direction_unit";
    public const string Bins = "bins";
    public const string MaxDistance = "max_distance_km";

    // Their values.
    public const string Records = "records";
    public const string Months = "months";
    public const string Drop = "drop";
    public const string Keep = "keep";
    public const string Calm = "calm";
    public const string Shared = "shared";
    public const string Centres = "centres";
    public const string UpperEdges = "upper";

    private const string FrequencyDescription = "A share, per cent or a count.";

    public static MapSchema Schema() =>
        new([
            new(
                "file",
                "A path, relative to the file that names it; or several WRG or RSF files.",
                ListSchema.OneOrMany(new TextSchema())
            ),
            .. SourceKeys.All.Where(key => key.Name != "file"),
            Text("speed", "The name of a table's speed column."),
            Text("direction", "The name of a table's direction column."),
            OneOf("unit", Units.Speed.Keys, "The unit of the speeds."),
            OneOf(DirectionUnit, Wind.DirectionUnit.All, "What the directions count, where they may be no degrees."),
            Number("height", ValidRanges.Height, "The height of the data in metres, which also chooses among several."),
            Number(
                "shear",
                ValidRanges.ShearExponent,
                "The power law's exponent, which takes speeds from that height to the hub. "
                    + "By default it is fitted to a file that has several heights."
            ),
            OneOf(
                "interpolation",
                ["nearest", "linear", "none"],
                "How sectors are spread over whole degrees; none keeps their centres, as cases do by default."
            ),
            OneOf(
                Weighting,
                [Records, Months],
                "How a time series is weighed: by default each record by its step and each calendar month by its "
                    + "days; with records, all the same."
            ),
            OneOf(Stuck, [Drop, Keep], "What becomes of a day or more of one speed or direction. Default drop."),
            Of(
                Parameter.Flag(Averaged, "False says that speeds which look like a day's or a sector's means are none.")
            ),
            OneOf(
                Remainder,
                [Calm, Shared],
                "What the rest of the time is, where frequencies sum to neither 1 nor 100."
            ),
            OneOf(Bins, [Centres, UpperEdges, "lower"], "Which point of its bin each speed of a matrix is."),
            Number(MaxDistance, new ValueRange(0, 20_100), "How far from the site the wind may be from. Default 100."),
            Number(Roughness, new ValueRange(0, 10), "Which of a .lib's roughness lengths, in metres."),
            Number(WeibullK, ValidRanges.WeibullK, "The Weibull shape of a rose that gives only mean speeds."),
            Of(Parameter.Flag("north", "Directions are from true north, and are turned into the site's grid.")),
            Text("crs", "The coordinate system of a resource grid, as an EPSG code or a PROJ string."),
            .. TurbulenceReader.SchemaKeys(),
            new("cases", "A probability table, in place of a file.", new ListSchema(Case())),
            new("sectors", "A Weibull rose, in place of a file.", new ListSchema(Sector())),
        ])
        {
            Shorthand = ["file"],
            ReplacingKeys = ["file", "cases", "sectors"],
        };

    private static MapSchema Case()
    {
        var directions = ListSchema.OneOrMany(ParameterSchema.Number(ValidRanges.Direction));
        return new(
            new SchemaKey(
                "direction",
                "Degrees, or a list of them that each have this probability.",
                directions
            ).Required(),
            Number("speed", ValidRanges.WindSpeed, "Wind speed.").Required(),
            Number("probability", ValidRanges.Frequency, FrequencyDescription).Required()
        );
    }

    private static MapSchema Sector()
    {
        // An empty sector may have zeros for A and k.
        var k = ValidRanges.WeibullK with { Minimum = 0 };
        return new(
            Number("direction", ValidRanges.Direction, "Where the wind comes from, in degrees clockwise from north.")
                .Required(),
            Number("frequency", ValidRanges.Frequency, FrequencyDescription).Required(),
            Number("A", ValidRanges.WindSpeed, "The Weibull scale.").Required(),
            Number("k", k, "The Weibull shape.").Required()
        );
    }
}
