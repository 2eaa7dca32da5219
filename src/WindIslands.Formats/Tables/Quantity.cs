namespace WindIslands.Formats.Tables;

/// <summary>What a column can hold, and the names it goes by once its header is reduced to a <see cref="Heading.Name"/>.</summary>
/// <param name="Label">The name in messages, and the study key that picks a column.</param>
/// <param name="Names">The usual names.</param>
/// <param name="LooseNames">Names that count only where no column has a usual one.</param>
internal sealed record Quantity(string Label, string Names, string LooseNames = "")
{
    public static Quantity X { get; } = new("x", "x easting eastings rechtswert", "east e utmx utme xcoord");

    public static Quantity Y { get; } = new("y", "y northing northings hochwert", "north n utmy utmn ycoord");

    public static Quantity Longitude { get; } = new("lon", "lon long lng longitude");

    public static Quantity Latitude { get; } = new("lat", "lat latitude");

    public static Quantity Name { get; } =
        new("name", "name turbinename label", "id turbineid turbine wtg wtgid wt identifier tag");

    public static Quantity Parcel { get; } =
        new("parcel", "parcel parcelid polygon polygonid part partid ring", "area shape shapeid");

    public static Quantity Speed { get; } =
        new("speed", "speed windspeed ws wspd wsp spd velocity windgeschwindigkeit", "v u vel wv");

    public static Quantity Direction { get; } =
        new(
            "direction",
            "direction winddirection dir winddir wd wdir sectorcentre sectorcenter windrichtung",
            "sector centre center angle theta"
        );

    public static Quantity Eastward { get; } = new("u", "u ucomponent eastward");

    public static Quantity Northward { get; } = new("v", "v vcomponent northward");

    public static Quantity Time { get; } =
        new("time", "time date datetime timestamp validtime timeutc dateandtime year");

    public static Quantity Frequency { get; } =
        new(
            "frequency",
            "frequency freq probability prob sectorfrequency sectorprobability occurrence frequencyoccurrence",
            "f p count counts hours share percent percentage weight"
        );

    public static Quantity Scale { get; } = new("A", "a weibulla scale ascale scalea", "c lambda");

    public static Quantity Shape { get; } = new("k", "k weibullk shape kshape shapek");

    public static Quantity Power { get; } =
        new("power", "power poweroutput activepower leistung", "p pel output kw mw");

    public static Quantity PowerCoefficient { get; } = new("cp", "cp powercoefficient powercoeff");

    public static Quantity Thrust { get; } =
        new(
            "ct",
            "ct thrustcoefficient thrustcoeff thrustcoef thrustcoefficientct coefficientthrust schubbeiwert",
            "thrust"
        );

    public static IReadOnlyList<Quantity> All { get; } =
    [
        X,
        Y,
        Longitude,
        Latitude,
        Name,
        Parcel,
        Speed,
        Direction,
        Eastward,
        Northward,
        Time,
        Frequency,
        Scale,
        Shape,
        Power,
        PowerCoefficient,
        Thrust,
    ];

    public static bool IsUsualName(string header) =>
        Heading.Of(0, header) is var heading && All.Any(q => Lists(q.Names, heading));

    public Heading[] In(IReadOnlyList<Heading> header) =>
        header.Where(heading => Lists(Names, heading)).ToArray() is { Length: > 0 } usual
            ? usual
            : [.. header.Where(heading => Lists(LooseNames, heading))];

    private static bool Lists(string names, Heading heading) =>
        heading.Name.Length > 0 && $" {names} ".Contains($" {heading.Name} ", StringComparison.Ordinal);
}
