using System.Text.Encodings.Web;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Wakes;
using WindIslands.Formats.Tables;
using WindIslands.Search.Algorithms;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>Every key of the study file.</summary>
internal static class StudyKeys
{
    private const double Far = Limits.Coordinate;

    public static MapForm Root { get; } =
        new(
            Text("name", "The study's name in results."),
            Text("base", "A windIO system, a study or a built-in case, which the other keys override."),
            new("site", "Where turbines may stand.", Site()),
            new("turbine", "The turbine type: a file, or a map.", Turbine()),
            new("wind", "The wind climate: a file, or a map.", Wind()),
            new("wake", "The wake model and its parameters.", ModelForm.Of(WakeModels.All, "jensen")),
            new("turbines", "How many turbines: a count, or {min, max}. By default as many as in the layout.", Count()),
            new("layout", "The layout that evaluate scores, and that run starts from and compares with.", Positions()),
            new(
                "objectives",
                "What to optimise. Several give a Pareto front, and the first picks the headline layout.",
                Objectives()
            ),
            new("cost", "The cost model and its parameters.", ModelForm.Of(CostModels.All, null, Budget())),
            Budget(),
            new("search", "How layouts are searched for.", Search()),
            new(
                "assumptions",
                "Notes by study key, shown with results. One lapses when its key is overridden.",
                new NotesForm()
            )
        );

    public static string ObjectiveName(Objective objective) =>
        objective == Objective.CostPerEnergy ? "cost-per-energy" : objective.ToString().ToLowerInvariant();

    public static string JsonSchema()
    {
        var schema = Root.Schema();
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "WindIslands study");
        return schema.ToJsonString(
                new()
                {
                    WriteIndented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            ) + '\n';
    }

    private static MapForm Site() =>
        new(
            new("boundary", "The site's outline: a file, a circle or polygons, or a list of them.", Areas()),
            new(
                "exclusions",
                "Where no turbine may stand: the same forms, and points or lines with a setback.",
                Areas(Words("shape", ["polygon", "line", "points"], "What the rows of a table of coordinates draw."))
            ),
            Text("spacing", "The least distance between turbines: metres, or rotor diameters as in 4D. Default 2D."),
            new(
                "grid",
                "Turbines stand only on those of these points that the site allows.",
                new MapForm(
                    Required(Real("x0", -Far, Far, "The first point's x.")),
                    Required(Real("y0", -Far, Far, "The first point's y.")),
                    Required(Real("dx", 0.01, 1e6, "The step east.")),
                    Required(Real("dy", 0.01, 1e6, "The step north.")),
                    Required(Whole("nx", null, 1, Limits.GridPoints, "Points east.")),
                    Required(Whole("ny", null, 1, Limits.GridPoints, "Points north."))
                )
            ),
            new(
                "neighbours",
                "Fixed turbines of the same type, which cast wakes and earn nothing.",
                new ListForm(Positions(), OrOne: true)
            ),
            Text("crs", "The system of coordinates that name none: metres, degrees, or a code such as EPSG:25832.")
        );

    private static ListForm Areas(params Key[] more) =>
        new(
            new MapForm([
                .. FileKeys(),
                Layer(),
                .. more,
                new(
                    "circle",
                    "A circle.",
                    new MapForm(
                        Required(
                            new(
                                "center",
                                "Its centre.",
                                new MapForm(
                                    Required(Real("x", -Far, Far, "East.")),
                                    Required(Real("y", -Far, Far, "North.")),
                                    Crs()
                                )
                            )
                        ),
                        Required(Real("radius", 0.001, 1e6, "In metres."))
                    )
                ),
                new(
                    "polygons",
                    "Polygons, each by its corners in order.",
                    new ListForm(
                        new MapForm(
                            Required(Numbers("x", "East.")),
                            Required(Numbers("y", "North.")),
                            Numbers("z", "Ignored."),
                            Crs()
                        )
                    )
                ),
                Text("setback", "The distance to keep from it: metres, or rotor diameters as in 1.5D."),
            ])
            {
                Shorthand = ["file"],
                AlwaysReplaces = true,
            },
            OrOne: true
        );

    private static MapForm Positions() =>
        new([
            .. FileKeys(),
            Layer(),
            Numbers("x", "East."),
            Numbers("y", "North."),
            Crs(),
            new("names", "One for each.", new ListForm(new TextForm())),
        ])
        {
            Shorthand = ["file"],
            AlwaysReplaces = true,
        };

    private static MapForm Turbine() =>
        new([
            .. FileKeys(),
            Text("name", "The type's name in results."),
            Real("diameter", 0.1, 1000, "Rotor diameter in metres."),
            Real("hub_height", 0.1, 1000, "Hub height in metres."),
            Real("air_density", 0.5, 2, "In kg/m³, default 1.225. Picks a .wtg's table, and scales a Cp curve."),
            Words("unit", [.. Units.Power.Keys], "The unit of a table's power column."),
            new(
                "columns",
                "A table's columns, where their names do not tell.",
                new MapForm(Text("speed", "Wind speed."), Text("power", "Power."), Text("ct", "Thrust coefficient."))
            ),
            Real("ct", 0, 3, "A constant thrust coefficient, in place of a curve."),
            new(
                "power",
                "A power curve by formula, in place of a file's. Without a polynomial it is cubic from cut-in to rated.",
                new MapForm(
                    Numbers("polynomial", "Coefficients of 1, U, U² … giving kW, up to U⁴."),
                    Required(Real("cut_in", 0, 1000, "In m/s.")),
                    Required(Real("cut_out", 0, 1000, "In m/s.")),
                    Real("rated_speed", 0, 1000, "The speed from which power is rated_kw."),
                    Real("rated_kw", 0.001, 1e9, "Rated power, and the cap."),
                    new(
                        "weibull_mean",
                        "Take each wind speed as a Weibull scale, and power as the mean over that distribution.",
                        new MapForm(
                            Required(Real("k", 0.5, 20, "The Weibull shape.")),
                            Required(Real("bin", 0.05, 10, "The width of the speed bins, in m/s."))
                        )
                    )
                )
            ),
        ])
        {
            Shorthand = ["file"],
            Replacing = ["file"],
        };

    private static MapForm Wind() =>
        new([
            .. FileKeys(),
            Text("speed", "The name of a table's speed column."),
            Text("direction", "The name of a table's direction column."),
            Words("unit", [.. Units.Speed.Keys], "The unit of the speeds."),
            Real("height", 0.1, 1000, "The height of the data in metres."),
            Real("shear", -1, 1, "The power law's exponent, which takes speeds from that height to the hub."),
            Words(
                "interpolation",
                ["nearest", "linear", "none"],
                "How sectors are spread over whole degrees; none keeps their centres."
            ),
            new(
                "cases",
                "A probability table, in place of a file.",
                new ListForm(
                    new MapForm(
                        Required(
                            new(
                                "direction",
                                "Degrees, or a list of them that each have this probability.",
                                new ListForm(Direction().Form, OrOne: true)
                            )
                        ),
                        Required(Real("speed", 0, 150, "Wind speed.")),
                        Required(Real("probability", 0, 1e15, "A share, per cent or a count."))
                    )
                )
            ),
            new(
                "sectors",
                "A Weibull rose, in place of a file.",
                new ListForm(
                    new MapForm(
                        Required(Direction()),
                        Required(Real("frequency", 0, 1e15, "A share, per cent or a count.")),
                        Required(Real("A", 0, 150, "The Weibull scale.")),
                        Required(Real("k", 0, 100, "The Weibull shape."))
                    )
                )
            ),
        ])
        {
            Shorthand = ["file"],
            Replacing = ["file", "cases", "sectors"],
        };

    private static MapForm Count() =>
        new(
            Whole("min", null, 1, Limits.Turbines, "The fewest; default 1."),
            Required(Whole("max", null, 1, Limits.Turbines, "The most."))
        )
        {
            Shorthand = ["min", "max"],
            AlwaysReplaces = true,
        };

    private static ListForm Objectives() =>
        new(Words("", [.. Enum.GetValues<Objective>().Select(ObjectiveName)], "").Form, OrOne: true);

    private static MapForm Search()
    {
        var (algorithms, usual) = (AlgorithmCatalogue.All.Descriptors, SearchSettings.Default);
        return new([
            Words("algorithm", [.. algorithms.Select(offer => offer.Name)], "The algorithm that every island runs."),
            Whole("islands", usual.Islands, 1, 4096, "Subpopulations."),
            new(
                "migration",
                "How islands exchange layouts on their ring.",
                new MapForm(
                    Words(
                        "direction",
                        ["forward", "both", "none"],
                        "To the next island, to both neighbours, or not at all."
                    ),
                    Key.Of(
                        Parameter.Real(
                            "fraction",
                            usual.Migration.Fraction,
                            0,
                            1,
                            "The share of a population that is sent."
                        )
                    ),
                    Whole("interval", usual.Migration.Interval, 1, 1_000_000, "Generations between migrations.")
                )
            ),
            .. algorithms.Select(offer => new Key(
                offer.Name,
                offer.Description,
                new MapForm([.. offer.Parameters.Select(Key.Of)])
            )),
        ]);
    }

    private static Key[] FileKeys() =>
        [
            Text("file", "A path, relative to the file that names it."),
            Text("sheet", "A workbook's sheet, where several fit."),
            Words("decimal", ["point", "comma"], "A table's decimal mark, where its numbers do not show it."),
        ];

    private static Key Layer() => Text("layer", "A zip's shapefile, where it holds several.");

    private static Key Crs() => Text("crs", "The coordinate system, as an EPSG code or a PROJ string.");

    private static Key Direction() =>
        Real("direction", -360, 360, "Where the wind comes from, in degrees clockwise from north.");

    private static Key Budget() => Real("budget", 0, 1e18, "The most that a layout may cost.");

    private static Key Required(Key key) => key with { IsRequired = true };

    private static Key Text(string name, string description) => new(name, description, new TextForm());

    private static Key Numbers(string name, string description) =>
        new(name, description, new ListForm(Real(name, -Far, Far, "").Form));

    private static Key Words(string name, string[] words, string description) =>
        Key.Of(Parameter.OneOf(name, words, description) with { Default = null });

    private static Key Real(string name, double minimum, double maximum, string description) =>
        Key.Of(Parameter.Real(name, null, minimum, maximum, description));

    private static Key Whole(string name, int? byDefault, int minimum, int maximum, string description) =>
        Key.Of(Parameter.Whole(name, byDefault, minimum, maximum, description));
}
