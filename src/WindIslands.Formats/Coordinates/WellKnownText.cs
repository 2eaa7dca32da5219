using System.Globalization;
using System.Text.RegularExpressions;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Coordinates;

/// <summary>
/// A coordinate system as a .prj or a GeoPackage defines it: OGC's well-known text 1 or 2, or Esri's.
/// </summary>
internal sealed partial class WellKnownText(string text)
{
    public string? Name => text.Split('"').ElementAtOrDefault(1);

    public bool IsProjected =>
        text.Contains("PROJCS", StringComparison.Ordinal) || text.Contains("PROJCRS", StringComparison.Ordinal);

    /// <summary>Whether it is a plane with no place on Earth.</summary>
    public bool IsLocal =>
        text.StartsWith("LOCAL_CS", StringComparison.Ordinal) || text.StartsWith("ENGCRS", StringComparison.Ordinal);

    /// <summary>The last unit is that of the axes; those before it belong to the datum.</summary>
    public bool IsInMetres =>
        UnitPattern().Matches(text).LastOrDefault() is not { } unit
        || NumberStyle.Point.Parse(unit.Groups[1].Value) == 1;

    public int? EpsgCode =>
        AuthorityPattern().Match(text) is { Success: true } code
            ? int.Parse(code.Groups[1].Value, CultureInfo.InvariantCulture)
            : null;

    /// <summary>By its own names alone, since an old datum may carry its shift to WGS 84.</summary>
    public bool HasModernDatum =>
        DatumPattern().Matches(text).Take(2).Any(name => ModernDatumPattern().IsMatch(name.Groups[1].Value));

    /// <summary>Null for a method that the product does not know.</summary>
    public MapProjection? Projection()
    {
        var name = Letters(MethodPattern().Match(text).Groups[1].Value);
        if (MethodOf(name) is not { } method)
            return null;

        var meridian = Parameter("centralmeridian", "longitudeof") ?? 0;
        var latitude = Parameter("latitudeoforigin", "latitudeofcent", "latitudeofnatural", "latitudeoffalse") ?? 0;
        var first = Parameter("standardparallel1", "latitudeof1st", "latitudeofstandard");
        if (name.Contains("pol"))
        {
            first ??= latitude;
            latitude = double.CopySign(90, first.Value);
        }
        if (method == ProjectionMethod.LambertConformalConic)
            first ??= latitude;

        var falseOrigin = new Point(
            Parameter("falseeasting", "eastingat") ?? 0,
            Parameter("falsenorthing", "northingat") ?? 0
        );
        return new(method, new(meridian, latitude), falseOrigin, Parameter("scalefactor") ?? 1)
        {
            Parallels = (first ?? 0, Parameter("standardparallel2", "latitudeof2nd") ?? first ?? 0),
            Turn = name.Contains("southorientated") ? 180 : 0,
            HasModernDatum = HasModernDatum,
        };
    }

    private static ProjectionMethod? MethodOf(string name) =>
        name switch
        {
            "transversemercator" or "gausskruger" or "transversemercatorsouthorientated" =>
                ProjectionMethod.TransverseMercator,
            _ when name.StartsWith("lambertcon", StringComparison.Ordinal) => ProjectionMethod.LambertConformalConic,
            _ when name.Contains("albers") => ProjectionMethod.AlbersEqualArea,
            _ when name.Contains("lambertazimuthal") => ProjectionMethod.LambertAzimuthal,
            _ when name.Contains("stereographic") => ProjectionMethod.Stereographic,
            _ when name.StartsWith("mercator", StringComparison.Ordinal) || name.Contains("pseudomercator") =>
                ProjectionMethod.Mercator,
            "equirectangular" or "equidistantcylindrical" or "platecarree" => ProjectionMethod.PlateCarree,
            _ => null,
        };

    private static string Letters(string name) =>
        string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

    /// <summary>The first whose name starts with one of these.</summary>
    private double? Parameter(params string[] starts)
    {
        var found = ParameterPattern()
            .Matches(text)
            .FirstOrDefault(parameter =>
                starts.Any(start => Letters(parameter.Groups[1].Value).StartsWith(start, StringComparison.Ordinal))
            );
        return double.TryParse(found?.Groups[2].Value, CultureInfo.InvariantCulture, out var value) ? value : null;
    }

    [GeneratedRegex(@"(?:GEOGCS|GEOGCRS|GEODCRS|DATUM|ENSEMBLE)\[""([^""]*)""")]
    private static partial Regex DatumPattern();

    [GeneratedRegex(
        "WGS.?(19)?84|World.Geodetic.System.1984|ITRF|ETR[SF]|EUREF|European.Terrestrial|IRENET|SWEREF|TUREF"
            + "|North.American.(Datum.)?1983|NAD.?(19)?83|SIRGAS|POSGAR|GDA|NZGD.?2000|JGD|CGCS|China.(Geo.*)?2000"
            + "|RGF.?(19)?93|Korea.2000|TWD.?(19)?97|Hartebeesthoek"
    )]
    private static partial Regex ModernDatumPattern();

    [GeneratedRegex(@"UNIT\[""[^""]*"",\s*([0-9.]+)")]
    private static partial Regex UnitPattern();

    [GeneratedRegex(@"(?:AUTHORITY|ID)\[""EPSG"",\s*""?([0-9]{4,6})""?\]\s*\]$")]
    private static partial Regex AuthorityPattern();

    [GeneratedRegex(@"(?:PROJECTION|METHOD)\[""([^""]*)""")]
    private static partial Regex MethodPattern();

    [GeneratedRegex(@"PARAMETER\[""([^""]*)"",\s*([-+0-9.eE]+)")]
    private static partial Regex ParameterPattern();
}
