using System.Globalization;
using WindIslands.Farm.Layouts;

namespace WindIslands.Formats.Coordinates;

/// <summary>A coordinate system as PROJ's <c>+key=value</c> terms, to which every other form is brought.</summary>
internal sealed class ProjString
{
    private const int UtmZones = 60;

    /// <summary>A datum that is shifted from WGS 84 by no more metres than this counts as the same.</summary>
    private const double ModernShift = 3;

    /// <summary>A bare <c>+key</c> is its own value.</summary>
    private readonly Dictionary<string, string> _terms = [];

    public ProjString(string text)
    {
        foreach (var sides in text.Split(' ').Select(term => term.TrimStart('+').Split('=')))
            _terms.TryAdd(sides[0], sides[^1]);
    }

    /// <summary>In metres. NaN where it is not known.</summary>
    public double Unit =>
        Number("to_meter")
        ?? Text("units")?.ToLowerInvariant() switch
        {
            null or "m" => 1,
            "km" => 1000,
            "ft" => 0.3048,
            "us-ft" => 1200.0 / 3937,
            _ => double.NaN,
        };

    /// <summary>The code of a UTM zone on WGS 84, else null.</summary>
    public int? EpsgCode =>
        _terms.ContainsValue("WGS84") && DatumOf() == Datum.Modern && Unit == 1
            ? UtmZone + (Has("south") ? EpsgSystems.Wgs84UtmSouth : EpsgSystems.Wgs84UtmNorth)
            : null;

    private int? UtmZone =>
        Text("proj") == "utm" && Number("zone") is >= 1 and <= UtmZones and var zone ? (int)zone : null;

    /// <param name="datum">Where it is not the one that the terms give.</param>
    public CoordinateSystem ToSystem(string name, Datum? datum = null)
    {
        datum ??= DatumOf();
        if (Text("proj") is not ("longlat" or "latlong" or "lonlat"))
            return new(IsDegrees: false, name, datum, Projection()) { Unit = Unit };
        return datum == Datum.Modern ? CoordinateSystem.Degrees : new(IsDegrees: true, name, datum);
    }

    private Datum DatumOf()
    {
        var shift = Array.ConvertAll((Text("towgs84") ?? "0").Split(','), Parse);
        if (Has("pm") || Has("R") || Has("a") && shift.Length == 1)
            return Datum.Unknown(string.Join(' ', Text("pm"), Text("R"), Text("a")).Trim());
        if (shift.All(metres => Math.Abs(metres) <= ModernShift))
            return Datum.Named(Text("datum") ?? Text("ellps") ?? Text("a") ?? "WGS84");
        var translation = shift.Take(3).Select(metres => $"{Math.Floor(metres + 0.5)}".Replace('-', 'm'));
        return Datum.Named($"shift {string.Join('x', translation)}", $"+towgs84={Text("towgs84")}");
    }

    /// <summary>Null for a method that the product does not know, or for terms that it cannot read.</summary>
    private MapProjection? Projection()
    {
        if (UtmZone is { } zone)
            return new(MapProjection.Transverse, new(zone * 6 - 183, 0), new(500_000, Has("south") ? 1e7 : 0), 0.9996);

        var origin = new Point(Number("lonc") ?? Number("lon_0") ?? 0, Number("lat_0") ?? 0);
        var method = Text("proj") switch
        {
            "tmerc" or "etmerc" => MapProjection.Transverse,
            "lcc" => "lambert_conformal_conic_2sp",
            "aea" => "albers",
            "laea" => "lambert_azimuthal_equal_area",
            "stere" or "sterea" when Math.Abs(origin.Y) == 90 => MapProjection.Polar,
            "stere" or "sterea" => "oblique_stereographic",
            "merc" => MapProjection.Mercator,
            "webmerc" => MapProjection.WebMercator,
            "cass" => "cassini_soldner",
            "poly" => "polyconic",
            "omerc" when Has("no_uoff") => "oblique_mercator",
            "omerc" or "somerc" => "hotine_oblique_mercator",
            "krovak" when Has("alpha") => "krovak",
            _ => null,
        };
        var falseOrigin = new Point(Number("x_0") ?? 0, Number("y_0") ?? 0);
        var (scale, axes) = (Number("k") ?? Number("k_0") ?? 1, Text("axis") ?? "enu");
        var first = Number("lat_1") ?? Number("lat_ts") ?? (Text("proj") == "lcc" ? origin.Y : 0);
        var (second, azimuth) = (Number("lat_2") ?? first, Number("alpha") ?? (Text("proj") == "somerc" ? 90 : 0));
        var isValid =
            double.IsFinite(origin.X + origin.Y + falseOrigin.X + falseOrigin.Y + first + second + azimuth)
            && scale > 0
            && (Text("proj") is not ("lcc" or "aea") || Math.Abs(first + second) > 1e-6);
        if (method is null || axes is not ("enu" or "wsu") || !isValid)
            return null;
        return new(method, origin, falseOrigin, scale)
        {
            Parallels = (first, second),
            Azimuth = (azimuth, Number("gamma") ?? azimuth),
            Turn = Number("turn") ?? (axes == "wsu" ? 180 : 0),
            IsRough = Has("rough") || (Text("proj") == "stere" && method != MapProjection.Polar),
        };
    }

    /// <summary>NaN for what is no number.</summary>
    public static double Parse(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;

    private bool Has(string key) => _terms.ContainsKey(key);

    private string? Text(string key) => _terms.GetValueOrDefault(key);

    /// <summary>Null where the term is absent, and NaN where it is no number.</summary>
    private double? Number(string key) => Text(key) is { } text ? Parse(text) : null;
}
