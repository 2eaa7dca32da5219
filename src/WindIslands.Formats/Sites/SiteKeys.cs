using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using static WindIslands.Formats.Schema.SchemaKey;

namespace WindIslands.Formats.Sites;

/// <summary>The keys of the study's <c>site</c> and <c>layout</c>.</summary>
internal static class SiteKeys
{
    private static readonly ValueRange GridStep = ValidRanges.Distance with { Minimum = 0.01 };
    public static readonly SchemaKey Layer = Text("layer", "A GeoPackage's layer or a zip's shapefile, of several.");
    public static readonly SchemaKey Crs = Text("crs", "The coordinate system, as an EPSG code or a PROJ string.");
    private static readonly SchemaKey TableShape = OneOf(
        "shape",
        ["polygon", "line", "points"],
        "What the rows of a table of coordinates draw, or whether lines enclose areas."
    );

    private static readonly SchemaKey OutlineShape = OneOf(
        "shape",
        ["polygon"],
        "Takes every line as an outline, even if it is open."
    );

    private static readonly SchemaKey DepthSign = OneOf(
        "positive",
        ["up", "down"],
        "Whether its values are elevations or depths. By default as the file says, else as puts the site under water."
    );

    private static readonly SchemaKey SurfaceUnit = OneOf(
        "unit",
        ["m", "ft"],
        "What its values are in. By default as the file says, else metres."
    );

    private static readonly SchemaKey Setback = Text(
        "setback",
        "The distance to keep from it: metres, feet as in 500ft, rotor diameters as in 1.5D, or tip heights as in 1.1H. For a boundary, 0.5D by default."
    );

    private static readonly SchemaKey SetbackUnit = OneOf(
        ExclusionZones.UnitKey,
        ["m", "ft", "D", "H"],
        "What the file's own setbacks are in, where they are bare numbers: metres, feet, rotor diameters or tip heights."
    );

    public static MapSchema Schema() =>
        new(
            new(
                "boundary",
                "The site's outline: a file, a circle or polygons, or a list of them.",
                ListSchema.OneOrMany(Area(OutlineShape, Setback))
            ),
            new(
                "exclusions",
                "Where no turbine may stand: the same forms, and points or lines with a setback.",
                Exclusions()
            ),
            new(
                "spacing",
                "The least distance between turbines: metres, rotor diameters as in 4D, or an ellipse. Default 3D.",
                new MapOrSchema(Ellipse(), new TextSchema())
            ),
            new(
                "fixed",
                "The farm's built turbines, which stay where they are, earn, and count in turbines.",
                ListSchema.OneOrMany(Positions())
            ),
            new(
                "depth",
                "Water depth on a grid: a table, a GeoTIFF, an Esri ASCII grid, NetCDF, or windIO's bathymetry.",
                FileOr(Crs, SurfaceUnit, DepthSign)
            ),
            Number(
                "max_depth",
                new ValueRange(0, 11_000),
                "The deepest water in which a turbine may stand, in metres."
            ),
            new(
                "terrain",
                "The ground's height on a grid, in the forms of depth.",
                FileOr(
                    Crs,
                    SurfaceUnit,
                    OneOf(
                        "positive",
                        ["up", "down"],
                        "Which way its values count. By default as the file says, else up."
                    )
                )
            ),
            Number("max_slope", new ValueRange(0, 90), "The steepest ground on which a turbine may stand, in degrees."),
            new("grid", "Turbines stand only on those of these points that the site allows.", Grid()),
            new(
                "neighbours",
                "Turbines of other farms, which cast wakes and earn nothing.",
                ListSchema.OneOrMany(Positions())
            ),
            OneOf(
                "setting",
                ["land", "sea"],
                "Gives wakes, sound and cables their defaults. By default the data tells."
            ),
            OneOf(
                "distances",
                ["ground", GroundMeasure.OnMap],
                "Where they are measured, if the map stretches them. Default ground."
            ),
            Text(
                "crs",
                "The site's system, and that of files that name none: metres, degrees, or a code such as EPSG:25832."
            )
        );

    public static ListSchema Exclusions() => ListSchema.OneOrMany(Area(TableShape, Setback, SetbackUnit));

    /// <summary>Areas that have no setback.</summary>
    public static ListSchema Outlines() => ListSchema.OneOrMany(Area(OutlineShape));

    public static MapSchema Positions() =>
        Points(
            Text("type", "The turbine type of all, from turbine_types. By default the file's type column."),
            new("types", "The turbine type of each of x and y.", new ListSchema(new TextSchema()))
        );

    public static MapSchema Points(params SchemaKey[] more) =>
        FileOr([
            Layer,
            Numbers("x", "East."),
            Numbers("y", "North."),
            Crs,
            new("names", "One for each.", new ListSchema(new TextSchema())),
            .. more,
        ]);

    private static MapSchema FileOr(params SchemaKey[] more) =>
        new([.. SourceKeys.All, .. more]) { Shorthand = ["file"], AlwaysReplaces = true };

    private static MapSchema Ellipse() =>
        new(
            Text("along", "The least distance in line with the direction.").Required(),
            Text("across", "The least distance at right angles to it.").Required(),
            Number(
                "direction",
                ValidRanges.Direction,
                "Degrees clockwise from the site's north. By default the axis of the energy rose."
            )
        );

    private static MapSchema Area(SchemaKey shape, params SchemaKey[] more) =>
        FileOr([
            Layer,
            Crs,
            shape,
            new("circle", "A circle.", Circle()),
            new("polygons", "Polygons, each by its corners in order.", new ListSchema(Polygon())),
            .. more,
        ]);

    private static MapSchema Circle()
    {
        var centre = new MapSchema(
            Number("x", ValidRanges.Coordinate, "East.").Required(),
            Number("y", ValidRanges.Coordinate, "North.").Required(),
            Crs
        );
        return new(
            new SchemaKey("center", "Its centre.", centre).Required(),
            Number("radius", ValidRanges.Radius, "In metres.").Required()
        );
    }

    private static MapSchema Polygon() =>
        new(Numbers("x", "East.").Required(), Numbers("y", "North.").Required(), Numbers("z", "Ignored."), Crs);

    private static MapSchema Grid() =>
        new(
            Number("x0", ValidRanges.Coordinate, "The first point's x.").Required(),
            Number("y0", ValidRanges.Coordinate, "The first point's y.").Required(),
            Number("dx", GridStep, "The step east.").Required(),
            Number("dy", GridStep, "The step north.").Required(),
            Count("nx", Limits.GridPoints, "Points east.").Required(),
            Count("ny", Limits.GridPoints, "Points north.").Required()
        );
}
