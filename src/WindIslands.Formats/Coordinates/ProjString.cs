using System.Globalization;
using WindIslands.Farm.Layouts;

namespace WindIslands.Formats.Coordinates;

/// <summary>A coordinate system as PROJ's <c>+key=value</c> terms, in which windIO names it.</summary>
internal sealed class ProjString
{
    private const int UtmZones = 60;

    /// <summary>A datum that is shifted from WGS 84 by no more metres than this counts as the same.</summary>
    private const double ModernShift = 3;

    /// <summary>A bare <c>+key</c> is its own value.</summary>
    private readonly Dictionary<string, string> _terms = [];

    public ProjString(string text)
    {
        foreach (var term in text.Split(' '))
        {
            var sides = term.TrimStart('+').Split('=');
            if (sides[0] != "")
                _terms.TryAdd(sides[0], sides[^1]);
        }
    }

    public bool IsDegrees => Method is "longlat" or "latlong" or "lonlat";

    public bool IsInMetres => _terms.GetValueOrDefault("units", "m") == "m" && (Number("to_meter") ?? 1) == 1;

    public bool HasModernDatum =>
        (_terms.GetValueOrDefault("datum") ?? _terms.GetValueOrDefault("ellps"))
            is null
                or "WGS84"
                or "GRS80"
                or "NAD83"
        && !_terms.Keys.Any(key => key is "a" or "R" or "pm")
        && _terms
            .GetValueOrDefault("towgs84", "0")
            .Split(',')
            .All(shift => Math.Abs(Parse(shift) ?? double.NaN) <= ModernShift);

    /// <summary>The code of a UTM zone on WGS 84, else null.</summary>
    public int? EpsgCode =>
        _terms.ContainsValue("WGS84") && HasModernDatum
            ? UtmZone + (IsSouth ? EpsgSystems.Wgs84UtmSouth : EpsgSystems.Wgs84UtmNorth)
            : null;

    private string? Method => _terms.GetValueOrDefault("proj");

    private bool IsSouth => _terms.ContainsKey("south");

    private int? UtmZone => Method == "utm" && Number("zone") is >= 1 and <= UtmZones and var zone ? (int)zone : null;

    /// <summary>Null for a method that the product does not know, or for terms that it cannot read.</summary>
    public MapProjection? Projection()
    {
        if (UtmZone is { } zone)
            return MapProjection.Utm(zone, IsSouth) with { HasModernDatum = HasModernDatum };

        ProjectionMethod? method = Method switch
        {
            "tmerc" or "etmerc" => ProjectionMethod.TransverseMercator,
            "lcc" => ProjectionMethod.LambertConformalConic,
            "aea" => ProjectionMethod.AlbersEqualArea,
            "laea" => ProjectionMethod.LambertAzimuthal,
            "stere" or "sterea" => ProjectionMethod.Stereographic,
            "merc" or "webmerc" => ProjectionMethod.Mercator,
            "eqc" => ProjectionMethod.PlateCarree,
            _ => null,
        };
        var origin = new Point(Number("lon_0") ?? 0, Number("lat_0") ?? 0);
        var axes = _terms.GetValueOrDefault("axis", "enu");
        if (method is null || axes is not ("enu" or "wsu") || double.IsNaN(origin.X + origin.Y))
            return null;

        var first = Number("lat_1") ?? Number("lat_ts") ?? 0;
        return new(method.Value, origin, new(Number("x_0") ?? 0, Number("y_0") ?? 0), Number("k") ?? Number("k_0") ?? 1)
        {
            Parallels = (first, Number("lat_2") ?? first),
            Turn = axes == "wsu" ? 180 : 0,
            HasModernDatum = HasModernDatum,
        };
    }

    private static double? Parse(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var value) ? value : null;

    /// <summary>Null where the term is absent, and NaN where it is no number.</summary>
    private double? Number(string key) => _terms.TryGetValue(key, out var text) ? Parse(text) ?? double.NaN : null;
}
