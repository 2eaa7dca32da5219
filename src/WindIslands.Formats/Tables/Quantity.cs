namespace WindIslands.Formats.Tables;

/// <summary>What a column can hold, and each <see cref="Heading.Name"/> that it goes by.</summary>
/// <param name="label">The name in messages.</param>
/// <param name="names">The usual names, parted by spaces.</param>
/// <param name="looseNames">Names that count only where no column has a usual one.</param>
internal sealed class Quantity(string label, string names, string looseNames = "")
{
    private readonly string[] _names = names.Split(' ');
    private readonly string[] _looseNames = looseNames.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    public static Quantity X { get; } = new("x", "x easting eastings rechtswert", "east e utmx utme xcoord");

    public static Quantity Y { get; } = new("y", "y northing northings hochwert", "north n utmy utmn ycoord");

    public static Quantity Longitude { get; } = new("lon", "lon long lng longitude");

    public static Quantity Latitude { get; } = new("lat", "lat latitude");

    public static Quantity Name { get; } =
        new("name", "name turbinename label", "id turbineid turbine wtg wtgid wt identifier tag");

    public static Quantity Type { get; } = new("type", "type turbinetype wtgtype wttype turbinemodel");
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

    public static Quantity Turbulence { get; } = new("turbulence", "ti turbulence turbulenceintensity");
    public static Quantity WeibullA { get; } = new("A", "a weibulla scale ascale scalea", "c lambda");

    public static Quantity WeibullK { get; } = new("k", "k weibullk shape kshape shapek");

    public static Quantity Power { get; } =
        new("power", "power poweroutput activepower leistung", "p pel output kw mw");

    public static Quantity PowerCoefficient { get; } = new("cp", "cp powercoefficient powercoeff");

    public static Quantity Thrust { get; } =
        new(
            "ct",
            "ct thrustcoefficient thrustcoeff thrustcoef thrustcoefficientct coefficientthrust schubbeiwert",
            "thrust"
        );

    private static Quantity[] All { get; } =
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
        WeibullA,
        WeibullK,
        Power,
        PowerCoefficient,
        Thrust,
    ];

    public string Label => label;

    public static bool IsUsualName(string title)
    {
        var name = Heading.Of(index: 0, title).Name;
        return All.Any(quantity => quantity._names.Contains(name));
    }

    /// <summary>The columns that could hold this quantity.</summary>
    public Heading[] In(Heading[] headings)
    {
        var usual = Array.FindAll(headings, heading => _names.Contains(heading.Name));
        return usual.Length > 0 ? usual : Array.FindAll(headings, heading => _looseNames.Contains(heading.Name));
    }
}
