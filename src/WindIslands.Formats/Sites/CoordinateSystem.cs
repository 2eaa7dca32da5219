using System.Globalization;
using System.Text.RegularExpressions;

namespace WindIslands.Formats.Sites;

/// <summary>Longitude and latitude on WGS 84, or metres in a projected system.</summary>
/// <param name="IsDegrees">Which of the two.</param>
/// <param name="Name">The projected system, as <c>EPSG:n</c> where that is known; null where it has no name.</param>
/// <param name="IsMercator">Whether its metres are true only at the equator.</param>
internal sealed partial record CoordinateSystem(bool IsDegrees, string? Name = null, bool IsMercator = false)
{
    /// <summary>WGS 84, and the datums within a metre or two of it: ETRS89, NAD83, GDA94, GDA2020 and others like them.</summary>
    private static readonly int[] GlobalDatums =
    [
        4326,
        4979,
        4258,
        4937,
        4269,
        6318,
        4617,
        4283,
        7844,
        4167,
        4171,
        4674,
        4490,
        4612,
        6668,
        4619,
    ];

    public static CoordinateSystem Degrees { get; } = new(true);

    public static CoordinateSystem Metres { get; } = new(false);

    public bool HasCode => Name?.StartsWith("EPSG:", StringComparison.Ordinal) == true;

    /// <summary>From an EPSG code or URN, well-known text, a PROJ string, or the word degrees or metres.</summary>
    public static CoordinateSystem Parse(string text, Func<string, InputException> fault)
    {
        text = text.Trim();
        if (text.Contains('['))
            return FromWellKnownText(text, fault);
        if (text.Contains("+proj=", StringComparison.Ordinal))
            return FromProj(text, fault);
        if (CodePattern().Match(text) is { Success: true } code)
            return FromCode(Number(code.Groups[1]), fault);
        return text == "degrees" || text.EndsWith("CRS84", StringComparison.Ordinal) ? Degrees
            : text is "metres" or "meters" ? Metres
            : UtmByName(text) ?? new(false, text);
    }

    public override string ToString() =>
        IsDegrees ? "longitude and latitude"
        : Name is null ? "metres"
        : $"metres ({Wording.Short(Name)})";

    private static CoordinateSystem FromCode(int code, Func<string, InputException> fault) =>
        code switch
        {
            _ when GlobalDatums.Contains(code) => Degrees,
            _ when EpsgNotMetres.Contains(code) => throw NotMetres($"EPSG:{code}", fault),
            (>= 4120 and <= 4325) or (>= 4600 and <= 4646) => throw OldDatum($"EPSG:{code}", fault),
            _ => new(false, $"EPSG:{code}", code is 3857 or 3395 or 3785 or 900913 or 102100),
        };

    private static CoordinateSystem FromProj(string text, Func<string, InputException> fault)
    {
        var terms = text.Split(' ')
            .Select(term => term.TrimStart('+').Split('='))
            .Where(term => term[0] != "")
            .DistinctBy(term => term[0])
            .ToDictionary(term => term[0], term => term[^1]);
        var isGlobal =
            (terms.GetValueOrDefault("datum") ?? terms.GetValueOrDefault("ellps"))
            is null
                or "WGS84"
                or "GRS80"
                or "NAD83";
        if (terms.GetValueOrDefault("proj") is "longlat" or "latlong" or "lonlat")
            return isGlobal ? Degrees : throw OldDatum(text, fault);
        if (terms.GetValueOrDefault("units", "m") != "m" || terms.GetValueOrDefault("to_meter", "1") != "1")
            throw NotMetres(text, fault);
        if (
            terms.GetValueOrDefault("proj") == "utm"
            && terms.ContainsValue("WGS84")
            && int.TryParse(terms.GetValueOrDefault("zone"), out var zone)
        )
        {
            return new(false, $"EPSG:{(terms.ContainsKey("south") ? 32700 : 32600) + zone}");
        }
        return new(false, text, terms.GetValueOrDefault("proj") is "merc" or "webmerc" && !terms.ContainsKey("lat_ts"));
    }

    private static CoordinateSystem FromWellKnownText(string text, Func<string, InputException> fault)
    {
        var name = text.Split('"').ElementAtOrDefault(1)
            ?? throw fault("the coordinate system is not readable. Export the file again.");
        if (!text.Contains("PROJCS", StringComparison.Ordinal) && !text.Contains("PROJCRS", StringComparison.Ordinal))
            return GlobalDatumPattern().IsMatch(text) ? Degrees : throw OldDatum(name, fault);
        if (UnitPattern().Matches(text) is [.., var unit] && unit.Groups[1].Value.TrimEnd('0') is not ("1" or "1."))
            throw NotMetres(name, fault);
        if (AuthorityPattern().Match(text) is { Success: true } code)
            return FromCode(Number(code.Groups[1]), fault);
        return UtmByName(name) ?? new(false, name, MercatorPattern().IsMatch(text));
    }

    private static CoordinateSystem? UtmByName(string name)
    {
        if (UtmPattern().Match(name) is not { Success: true, Groups: var parts })
            return null;
        var first = (char.ToUpperInvariant(parts[1].Value[0]), parts[3].Value is "S" or "s") switch
        {
            ('W', true) => 32700,
            ('W', false) => 32600,
            ('E', _) => 25800,
            _ => 26900,
        };
        return new(false, $"EPSG:{first + Number(parts[2])}");
    }

    private static int Number(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    private static InputException NotMetres(string name, Func<string, InputException> fault) =>
        fault(
            $"its coordinate system, {Wording.Short(name)}, is not in metres. Export it in UTM, or in longitude and latitude."
        );

    private static InputException OldDatum(string name, Func<string, InputException> fault) =>
        fault(
            $"its degrees are on another datum than WGS 84 ({Wording.Short(name)}), which shifts them. Export it as EPSG:4326."
        );

    [GeneratedRegex(@"EPSG[:/](?:[0-9.]*[:/])?([0-9]{4,6})$", RegexOptions.IgnoreCase)]
    private static partial Regex CodePattern();

    [GeneratedRegex(
        @"WGS.?(19)?84|ETRS|European.Terrestrial|North.American.(Datum.)?1983|NAD.?(19)?83|GDA|NZGD.?2000|RGF.?(19)?93|SIRGAS|JGD|CGCS|SWEREF"
    )]
    private static partial Regex GlobalDatumPattern();

    [GeneratedRegex(@"UNIT\[""[^""]*"",\s*([0-9.]+)")]
    private static partial Regex UnitPattern();

    [GeneratedRegex(@"(?:AUTHORITY|ID)\[""EPSG"",\s*""?([0-9]{4,6})""?\]\s*\]$")]
    private static partial Regex AuthorityPattern();

    [GeneratedRegex(@"(PROJECTION|METHOD)\[""(Mercator|Popular)")]
    private static partial Regex MercatorPattern();

    [GeneratedRegex(
        @"^(WGS.?(?:19)?84|ETRS.?(?:19)?89|NAD.?(?:19)?83)[ _/]+UTM.zone.([0-9]{1,2})([NS])$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex UtmPattern();
}
