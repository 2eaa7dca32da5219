namespace WindIslands.Formats.Coordinates;

/// <summary>
/// ArcInfo's .prj: a keyword and a value on each line, and then a projection's parameters, read as GDAL reads them.
/// </summary>
internal sealed class ArcInfoPrj(string text)
{
    /// <summary>Each projection as PROJ names it, and then its parameters in their order.</summary>
    private static readonly Dictionary<string, string> Methods = new()
    {
        ["GEOGRAPHIC"] = "longlat",
        ["UTM"] = "utm",
        ["TRANSVERSE"] = "tmerc k lon_0 lat_0 x_0 y_0",
        ["LAMBERT"] = "lcc lat_1 lat_2 lon_0 lat_0 x_0 y_0",
        ["ALBERS"] = "aea lat_1 lat_2 lon_0 lat_0 x_0 y_0",
    };

    private static readonly string[] NearWgs84 = ["NAD83", "ETRS89", "ETRF89", "EUREF89", "GDA94", "GRS80", "GRS1980"];

    private readonly string[][] _lines =
    [
        .. text.ToUpperInvariant()
            .Split('\r', '\n')
            .Select(line => line.Split("/*")[0].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length > 0),
    ];

    /// <summary>Whether a grid's own values are in feet.</summary>
    public bool HasValuesInFeet => ValueOf("ZUNITS") == "FEET";

    /// <returns>Null for text in another form.</returns>
    public static ArcInfoPrj? Of(string text) =>
        new ArcInfoPrj(text) is { _lines: [["PROJECTION", _], ..] } prj ? prj : null;

    /// <returns>Null for a projection, a shift or an angle's unit that has no such form here.</returns>
    public string? ToProjString()
    {
        var (zone, yShift) = (NumberOf("ZONE"), NumberOf("YSHIFT"));
        var isSouthernUtm = zone != 0 && Math.Abs(yShift) == 10_000_000;
        var isShifted = NumberOf("XSHIFT") != 0 || (yShift != 0 && !isSouthernUtm);
        if (
            Methods.GetValueOrDefault(ValueOf("PROJECTION")!)?.Split(' ') is not [var method, .. var names]
            || isShifted
        )
            return null;
        var units = ValueOf("UNITS");
        if (method == "longlat" && units is not (null or "DD"))
            return null;

        var datum = (ValueOf("DATUM") ?? ValueOf("SPHEROID") ?? "WGS84").Replace("_", "");
        var parameters = _lines.SkipWhile(words => words[0] != "PARAMETERS").Skip(1).Select(AngleOrLength);
        string?[] terms =
        [
            $"proj={method}",
            zone == 0 ? null : FormattableString.Invariant($"zone={Math.Abs(zone)}"),
            zone < 0 || isSouthernUtm ? "south" : null,
            .. names.Zip(parameters, (name, value) => FormattableString.Invariant($"{name}={value}")),
            NearWgs84.Contains(datum) ? "ellps=GRS80" : $"datum={datum}",
            units is null or "DD" or "METERS" or "METRES" ? null : $"units={units}",
        ];
        return string.Join(' ', terms.OfType<string>().Select(term => $"+{term}"));
    }

    /// <summary>An angle is in degrees, minutes and seconds.</summary>
    private static double AngleOrLength(string[] words) =>
        (words[0].StartsWith('-') ? -1 : 1)
        * words.Select((word, place) => Math.Abs(ProjString.Parse(word)) / Math.Pow(60, place)).Sum();

    private string? ValueOf(string keyword) => Array.Find(_lines, words => words[0] == keyword)?.ElementAtOrDefault(1);

    private double NumberOf(string keyword) => ProjString.Parse(ValueOf(keyword) ?? "0");
}
