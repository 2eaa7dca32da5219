using System.Globalization;
using System.Text.RegularExpressions;

namespace WindIslands.Formats.Coordinates;

/// <summary>Reads the name of a coordinate system. Refuses one that is neither true degrees nor metres.</summary>
internal sealed partial class CrsParser
{
    private readonly FaultFactory _fault;

    private CrsParser(FaultFactory fault) => _fault = fault;

    /// <summary>From an EPSG code or URN, well-known text, a PROJ string, or the word degrees or metres.</summary>
    public static CoordinateSystem Parse(string text, FaultFactory fault) => new CrsParser(fault).Parse(text.Trim());

    private CoordinateSystem Parse(string text)
    {
        if (text.Contains('['))
            return FromWellKnownText(text);
        if (text.Contains("+proj=", StringComparison.Ordinal))
            return FromProjString(text);
        if (CodePattern().Match(text) is { Success: true } code)
            return FromCode(Number(code.Groups[1]));
        if (text == "degrees" || text.EndsWith("CRS84", StringComparison.Ordinal))
            return CoordinateSystem.Degrees;
        if (text is "metres" or "meters")
            return CoordinateSystem.Metres;
        return UtmByName(text) ?? CoordinateSystem.Projected(text);
    }

    private CoordinateSystem FromCode(int code)
    {
        var name = CoordinateSystem.NameOf(code);
        if (EpsgCodes.IsGlobalDatum(code))
            return CoordinateSystem.Degrees;
        if (EpsgNotMetres.Contains(code))
            throw NotMetres(name);
        if (EpsgCodes.IsGeographic(code))
            throw OldDatum(name);
        return CoordinateSystem.Projected(name, EpsgCodes.IsMercator(code));
    }

    private CoordinateSystem FromProjString(string text)
    {
        var terms = TermsOf(text);
        var projection = terms.GetValueOrDefault("proj");
        if (projection is "longlat" or "latlong" or "lonlat")
        {
            var datum = terms.GetValueOrDefault("datum") ?? terms.GetValueOrDefault("ellps");
            return datum is null or "WGS84" or "GRS80" or "NAD83" ? CoordinateSystem.Degrees : throw OldDatum(text);
        }
        if (terms.GetValueOrDefault("units", "m") != "m" || terms.GetValueOrDefault("to_meter", "1") != "1")
            throw NotMetres(text);
        if (
            projection == "utm"
            && terms.ContainsValue("WGS84")
            && int.TryParse(terms.GetValueOrDefault("zone"), out var zone)
        )
            return Utm(terms.ContainsKey("south") ? EpsgCodes.Wgs84UtmSouth : EpsgCodes.Wgs84UtmNorth, zone);

        // With a latitude of true scale, a Mercator map is taken to suit its site.
        var isMercator = projection is "merc" or "webmerc" && !terms.ContainsKey("lat_ts");
        return CoordinateSystem.Projected(text, isMercator);
    }

    private CoordinateSystem FromWellKnownText(string text)
    {
        var name = text.Split('"').ElementAtOrDefault(1)
            ?? throw _fault("the coordinate system is not readable. Export the file again.");
        var isProjected =
            text.Contains("PROJCS", StringComparison.Ordinal) || text.Contains("PROJCRS", StringComparison.Ordinal);
        if (!isProjected)
            return GlobalDatumPattern().IsMatch(text) ? CoordinateSystem.Degrees : throw OldDatum(name);

        // The last unit is that of the axes; those before it belong to the datum.
        var metresPerUnit = UnitPattern().Matches(text).LastOrDefault()?.Groups[1].Value.TrimEnd('0');
        if (metresPerUnit is not (null or "1" or "1."))
            throw NotMetres(name);
        if (AuthorityPattern().Match(text) is { Success: true } code)
            return FromCode(Number(code.Groups[1]));
        return UtmByName(name) ?? CoordinateSystem.Projected(name, MercatorPattern().IsMatch(text));
    }

    /// <summary>The value of each <c>+key=value</c>. A bare <c>+key</c> is its own value.</summary>
    private static Dictionary<string, string> TermsOf(string projString)
    {
        Dictionary<string, string> terms = [];
        foreach (var term in projString.Split(' '))
        {
            var sides = term.TrimStart('+').Split('=');
            if (sides[0] != "")
                terms.TryAdd(sides[0], sides[^1]);
        }
        return terms;
    }

    private static CoordinateSystem? UtmByName(string name)
    {
        if (UtmPattern().Match(name) is not { Success: true, Groups: var parts })
            return null;
        var isSouth = parts["hemisphere"].Value is "S" or "s";
        var series = parts["datum"].Value.ToUpperInvariant() switch
        {
            "WGS" => isSouth ? EpsgCodes.Wgs84UtmSouth : EpsgCodes.Wgs84UtmNorth,
            "ETRS" => EpsgCodes.Etrs89Utm,
            _ => EpsgCodes.Nad83Utm,
        };
        return Utm(series, Number(parts["zone"]));
    }

    private static CoordinateSystem Utm(int series, int zone) =>
        CoordinateSystem.Projected(CoordinateSystem.NameOf(series + zone));

    private static int Number(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    private InputException NotMetres(string name) =>
        _fault(
            $"its coordinate system, {MessageText.Shorten(name)}, is not in metres. "
                + "Export it in UTM, or in longitude and latitude."
        );

    private InputException OldDatum(string name) =>
        _fault(
            $"its degrees are on another datum than WGS 84 ({MessageText.Shorten(name)}), which shifts them. "
                + "Export it as EPSG:4326."
        );

    [GeneratedRegex(@"EPSG[:/](?:[0-9.]*[:/])?([0-9]{4,6})$", RegexOptions.IgnoreCase)]
    private static partial Regex CodePattern();

    [GeneratedRegex(
        "WGS.?(19)?84|ETRS|European.Terrestrial|North.American.(Datum.)?1983|NAD.?(19)?83"
            + "|GDA|NZGD.?2000|RGF.?(19)?93|SIRGAS|JGD|CGCS|SWEREF"
    )]
    private static partial Regex GlobalDatumPattern();

    [GeneratedRegex(@"UNIT\[""[^""]*"",\s*([0-9.]+)")]
    private static partial Regex UnitPattern();

    [GeneratedRegex(@"(?:AUTHORITY|ID)\[""EPSG"",\s*""?([0-9]{4,6})""?\]\s*\]$")]
    private static partial Regex AuthorityPattern();

    [GeneratedRegex(@"(PROJECTION|METHOD)\[""(Mercator|Popular)")]
    private static partial Regex MercatorPattern();

    [GeneratedRegex(
        "^((?<datum>WGS).?(19)?84|(?<datum>ETRS).?(19)?89|(?<datum>NAD).?(19)?83)"
            + "[ _/]+UTM.zone.(?<zone>[0-9]{1,2})(?<hemisphere>[NS])$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex UtmPattern();
}
