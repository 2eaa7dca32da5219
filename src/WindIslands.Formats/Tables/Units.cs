using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Tables;

internal static class Units
{
    public const double WattsPerKilowatt = 1000;
    public const double MetresPerFoot = 0.3048;

    /// <summary>Each unit's spellings, in lower case and without punctuation.</summary>
    private static readonly (string Unit, string Spellings)[] Known =
    [
        ("m/s", "ms mps msec mpers metrespersecond meterspersecond metressecond meterssecond metersecond meterssec"),
        ("km/h", "kmh kph kmph kmhr kmhour kilometresperhour kilometersperhour kilometreshour kilometershour"),
        ("knots", "knots knot kt kts kn knoten"),
        ("mph", "mph mih mihr mileshour mileshr milesh milesperhour"),
        ("ft/s", "fts fps ftsec feetsecond feetpersecond"),
        ("W", "w watt watts"),
        ("kW", "kw kwe kilowatt kilowatts"),
        ("MW", "mw mwe megawatt megawatts"),
        ("degrees", "° °n °e deg degs degree degrees dd °w °s degn degt grad"),
        ("radians", "rad radians"),
        ("%", "% pct percent"),
        ("m", "m metre metres meter meters"),
        ("km", "km kilometres kilometers"),
        ("ft", "ft feet foot usft ftus"),
        ("Pa", "pa pascal pascals"),
        ("hPa", "hpa mb mbar millibar millibars"),
        ("kPa", "kpa"),
        ("atm", "atm"),
        ("bar", "bar"),
        ("inHg", "inhg"),
        ("mmHg", "mmhg torr"),
        ("°C", "°c degc degreec degreesc celsius celcius degreecelsius degreescelsius"),
        ("°F", "°f degf degreef degreesf fahrenheit degreesfahrenheit"),
        ("K", "°k degk kelvin"),
        // These are known only so that they are not taken for the usual unit.
        ("Beaufort", "bft beaufort"),
        ("cm/s", "cms"),
        ("cm", "cm"),
        ("mm", "mm"),
        ("yards", "yd yard yards"),
        ("miles", "mi mile miles nmi"),
        ("gon", "gon"),
        ("mils", "mil mils"),
        ("rpm", "rpm"),
        ("MN", "mn"),
        ("GW", "gw"),
        ("hp", "hp"),
    ];

    private static readonly Dictionary<string, string> BySpelling = Known
        .SelectMany(known => known.Spellings.Split(' ').Select(spelling => (spelling, known.Unit)))
        .ToDictionary();

    /// <summary>Metres per second in one of each unit of speed.</summary>
    public static IReadOnlyDictionary<string, double> Speed { get; } =
        new Dictionary<string, double>
        {
            ["m/s"] = 1,
            ["km/h"] = 1 / 3.6,
            ["knots"] = 1852.0 / 3600,
            ["mph"] = 0.44704,
            ["ft/s"] = MetresPerFoot,
        };

    /// <summary>Kilowatts in one of each unit of power.</summary>
    public static IReadOnlyDictionary<string, double> Power { get; } =
        new Dictionary<string, double>
        {
            ["kW"] = 1,
            ["W"] = 0.001,
            ["MW"] = 1000,
        };

    /// <summary>That in a NetCDF variable's <c>units</c>, or the text itself if it is not known; null for none.</summary>
    public static string? OfVariable(YamlValue? variable) =>
        variable is { IsMap: true } && variable["units"]?.Text is { Length: > 0 } written
            ? new Remark(written).Unit ?? written
            : null;

    /// <summary>The unit that some text spells, or null.</summary>
    public static string? Spelled(string text)
    {
        var letters = string.Concat(
            text.ToLowerInvariant().Where(letter => char.IsLetter(letter) || letter is '%' or '°')
        );
        return BySpelling.GetValueOrDefault(letters);
    }
}
