using System.Globalization;
using System.Text.RegularExpressions;
using WindIslands.Farm.Sites;

namespace WindIslands.Formats.Coordinates;

/// <summary>Reads the name of a coordinate system. Refuses one that is neither true degrees nor metres.</summary>
internal sealed partial class CrsParser
{
    private const int MostCharacters = 20_000;

    /// <summary>A shapefile names no code. These national grids are met beside files that do.</summary>
    private static readonly Dictionary<string, int> EsriNames = new()
    {
        ["British_National_Grid"] = 27700,
        ["RGF_1993_Lambert_93"] = 2154,
        ["RD_New"] = 28992,
        ["CH1903+_LV95"] = 2056,
        ["S-JTSK_Krovak_East_North"] = 5514,
        ["ETRS_1989_LAEA"] = 3035,
    };

    private readonly FaultFactory _fault;

    private CrsParser(FaultFactory fault) => _fault = fault;

    /// <summary>From an EPSG code or URN, well-known text, a PROJ string, or the word degrees or metres.</summary>
    public static CoordinateSystem Parse(string text, FaultFactory fault) => new CrsParser(fault).Parse(text.Trim());

    /// <summary>The system of a study's metres, where it did not come in degrees.</summary>
    public static CoordinateSystem Of(CoordinateFrame frame) =>
        (frame.Definition ?? frame.Crs) is { } text
            ? Parse(text, cause => new($"site.crs: {cause}"))
            : CoordinateSystem.Metres;

    private CoordinateSystem Parse(string text)
    {
        if (text.Length > MostCharacters)
            throw _fault($"{Limits.Passed("characters in its coordinate system", MostCharacters)}. Export it again.");
        text = ArcInfoPrj.Of(text)?.ToProjString() ?? text;
        if (text.Contains('['))
            return FromWellKnownText(text);
        if (text.Contains("+proj=", StringComparison.Ordinal))
            return FromProjString(text);
        if (CodePattern().Match(text) is { Success: true } code)
            return FromCode(Number(code.Groups[1]));
        if (DegreesPattern().IsMatch(text))
            return CoordinateSystem.Degrees;
        if (text is "metres" or "meters")
            return CoordinateSystem.Metres;
        return UtmByName(text) ?? CoordinateSystem.Projected(text);
    }

    private CoordinateSystem FromCode(int code)
    {
        var name = $"{CoordinateSystem.CodePrefix}{code}";
        var known = EpsgSystems.Find(code);
        return known?.Kind switch
        {
            "degrees" => CoordinateSystem.Degrees,
            "old-degrees" => throw OldDatum(name),
            "not-metres" => throw Unusable(name, "is not in metres"),
            "mirrored" => throw Unusable(name, "has other axes than east and north"),
            "world" => throw Unusable(name, "is a map of the world, which stretches distances"),
            _ => CoordinateSystem.Projected(name, known?.Projection),
        };
    }

    private CoordinateSystem FromProjString(string text)
    {
        var terms = new ProjString(text);
        if (terms.IsDegrees)
            return terms.HasModernDatum ? CoordinateSystem.Degrees : throw OldDatum(text);
        if (!terms.IsInMetres)
            throw Unusable(text, "is not in metres");
        return terms.EpsgCode is { } code ? FromCode(code) : CoordinateSystem.Projected(text, terms.Projection());
    }

    private CoordinateSystem FromWellKnownText(string text)
    {
        var definition = new WellKnownText(text);
        var name = definition.Name ?? throw _fault("the coordinate system is not readable. Export the file again.");
        if (definition.EpsgCode is { } code && EpsgSystems.Find(code) is not null)
            return FromCode(code);
        if (!definition.IsProjected && !definition.IsLocal)
            return definition.HasModernDatum ? CoordinateSystem.Degrees : throw OldDatum(name);
        if (!definition.IsInMetres)
            throw Unusable(name, "is not in metres");
        if (definition.IsLocal)
            return CoordinateSystem.Metres;
        if (definition.EpsgCode is { } unlisted)
            return FromCode(unlisted) with { Projection = definition.Projection() };
        if (EsriNames.TryGetValue(name, out var national))
            return FromCode(national);
        return UtmByName(name) ?? CoordinateSystem.Projected(name, definition.Projection()) with { Definition = text };
    }

    /// <summary>Null also for a zone that has no code in its datum's series.</summary>
    private CoordinateSystem? UtmByName(string name)
    {
        if (UtmPattern().Match(name) is not { Success: true, Groups: var parts })
            return null;
        var isSouth = parts["hemisphere"].Value is "S" or "s";
        var series = parts["datum"].Value.ToUpperInvariant() switch
        {
            "WGS" => isSouth ? EpsgSystems.Wgs84UtmSouth : EpsgSystems.Wgs84UtmNorth,
            "ETRS" => EpsgSystems.Etrs89Utm,
            _ => EpsgSystems.Nad83Utm,
        };
        var zone = Number(parts["zone"]);
        var meant = MapProjection.Utm(zone, isSouth) with { HasModernDatum = true };
        return EpsgSystems.Find(series + zone)?.Projection == meant ? FromCode(series + zone) : null;
    }

    private static int Number(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    private InputException Unusable(string name, string flaw) =>
        _fault(
            $"its coordinate system, {MessageText.Shorten(name)}, {flaw}. "
                + "Export it in UTM, or in longitude and latitude."
        );

    private InputException OldDatum(string name) =>
        _fault(
            $"its degrees are on another datum than WGS 84 ({MessageText.Shorten(name)}), which shifts them. "
                + "Export it as EPSG:4326."
        );

    [GeneratedRegex(@"(?:^|EPSG[ :/]*(?:[0-9.]*[:/])?)([0-9]{4,6})$", RegexOptions.IgnoreCase)]
    private static partial Regex CodePattern();

    [GeneratedRegex("^degrees$|CRS84$|^WGS.?(19)?84$", RegexOptions.IgnoreCase)]
    private static partial Regex DegreesPattern();

    [GeneratedRegex(
        "^((?<datum>WGS).?(19)?84|(?<datum>ETRS).?(19)?89|(?<datum>NAD).?(19)?83)"
            + "[ _/]+UTM.zone.(?<zone>[0-9]{1,2})(?<hemisphere>[NS])$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex UtmPattern();
}
