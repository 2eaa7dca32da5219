namespace WindIslands.Formats.Tables;

internal static class Units
{
    public const double WattsPerKilowatt = 1000;

    /// <summary>Each unit's spellings, in lower case and without punctuation.</summary>
    private static readonly (string Unit, string Spellings)[] Known =
    [
        ("m/s", "ms mps msec mpers metrespersecond meterspersecond"),
        ("km/h", "kmh kph kmph kmhr"),
        ("knots", "knots knot kt kts kn"),
        ("mph", "mph mih"),
        ("ft/s", "fts fps"),
        ("W", "w watt watts"),
        ("kW", "kw kwe kilowatt kilowatts"),
        ("MW", "mw mwe megawatt megawatts"),
        ("degrees", "° °n °e deg degs degree degrees dd"),
        ("radians", "rad radians"),
        ("%", "% pct percent"),
        ("m", "m metre metres meter meters"),
        ("km", "km"),
        ("ft", "ft feet usft ftus"),
    ];

    /// <summary>Metres per second in one of each unit of speed.</summary>
    public static IReadOnlyDictionary<string, double> Speed { get; } =
        new Dictionary<string, double>
        {
            ["m/s"] = 1,
            ["km/h"] = 1 / 3.6,
            ["knots"] = 1852.0 / 3600,
            ["mph"] = 0.44704,
            ["ft/s"] = 0.3048,
        };

    /// <summary>Kilowatts in one of each unit of power.</summary>
    public static IReadOnlyDictionary<string, double> Power { get; } =
        new Dictionary<string, double>
        {
            ["kW"] = 1,
            ["W"] = 0.001,
            ["MW"] = 1000,
        };

    /// <summary>The unit that some text spells, or null.</summary>
    public static string? Spelled(string text)
    {
        var letters = string.Concat(
            text.ToLowerInvariant().Where(letter => char.IsLetter(letter) || letter is '%' or '°')
        );
        return Known.FirstOrDefault(known => known.Spellings.Split(' ').Contains(letters)).Unit;
    }
}
