using System.Text.RegularExpressions;

namespace WindIslands.Formats.Coordinates;

/// <summary>
/// A coordinate system as a .prj or a GeoPackage defines it: OGC's well-known text 1 or 2, or Esri's. ProjNET reads
/// only the first.
/// </summary>
internal sealed partial class WellKnownText(string whole)
{
    /// <summary>Names in small letters and digits, and PROJ's terms for them. The first that fits holds.</summary>
    private static readonly (string Pattern, string Terms)[] Methods =
    [
        ("^transversemercatorsouthorientated$", "tmerc +axis=wsu"),
        ("^(transversemercator|gausskruger)$", "tmerc"),
        ("^lambertcon(formalconic|icconformal)([12]sp)?$", "lcc"),
        ("^albers", "aea"),
        ("^lambertazimuthalequalarea$", "laea"),
        ("^(oblique|double)stereographic$", "sterea"),
        ("^(polar)?stereographic(variant[ab]|northpole|southpole)?$", "stere"),
        ("auxiliarysphere|pseudomercator", "webmerc"),
        ("^mercator([12]sp|variant[ab])?$", "merc"),
        ("^cassini(soldner)?$", "cass"),
        ("^(american)?polyconic$", "poly"),
    ];

    private static readonly (string Pattern, string Key)[] Parameters =
    [
        ("^(centralmeridian|longitudeof)", "lon_0"),
        ("^(standardparallel1|latitudeof1st|latitudeofstandard)", "lat_1"),
        ("^(standardparallel2|latitudeof2nd)", "lat_2"),
        ("^latitudeof", "lat_0"),
        ("^scalefactor", "k"),
        ("^(falseeasting|eastingat)", "x_0"),
        ("^(falsenorthing|northingat)", "y_0"),
    ];

    /// <summary>Without its heights, and without the system that it gives a shift to.</summary>
    private readonly string _text = RestPattern().Split(whole)[0];

    public string? Name => NamePattern().Match(_text) is { Success: true } name ? name.Groups[1].Value : null;

    public bool IsProjected => _text.Contains("PROJCS[") || _text.Contains("PROJCRS[");

    /// <summary>Whether it is a plane with no place on Earth.</summary>
    public bool IsLocal => _text.Contains("LOCAL_CS[") || _text.Contains("ENGCRS[");

    /// <summary>In metres or radians. The last unit is that of the axes; those before it belong to the datum.</summary>
    public double Unit => UnitPattern().Matches(_text).LastOrDefault() is { } unit ? Number(unit.Groups[1]) : 1;

    public bool HasDegreesFromGreenwich => !OtherAnglesPattern().IsMatch(_text);

    public int? EpsgCode =>
        AuthorityPattern().Match(whole) is { Success: true } code ? (int)Number(code.Groups[1]) : null;

    /// <summary>By its names, which its ellipsoid must bear out. A shift that it carries is of unknown worth.</summary>
    public Datum DatumOf()
    {
        string[] names = [.. DatumPattern().Matches(_text).Take(2).Select(name => name.Groups[1].Value).Reverse()];
        var (datum, ellipsoid) = (Datum.Named(names), EllipsoidPattern().Match(_text));
        var isAtOdds = ellipsoid.Success && Math.Abs(Number(ellipsoid.Groups[1]) - datum.InverseFlattening) > 0.01;
        return isAtOdds ? Datum.Unknown(names.FirstOrDefault() ?? "") : datum;
    }

    public ProjString ToProjString()
    {
        if (!IsProjected)
            return new("+proj=longlat");
        var method = HasDegreesFromGreenwich ? Find(Methods, MethodPattern().Match(_text).Groups[1]) : null;
        if (method == "merc" && _text.Contains("+b=6378137"))
            method = "webmerc";
        Dictionary<string, double> terms = new() { ["to_meter"] = Unit };
        foreach (var parts in ParameterPattern().Matches(_text).Select(match => match.Groups))
        {
            // In the second version each length has its own unit.
            if (Find(Parameters, parts[1]) is { } key)
                terms[key] =
                    Number(parts[2])
                    * (
                        key is not ("x_0" or "y_0") ? 1
                        : parts[3].Success ? Number(parts[3])
                        : Unit
                    );
        }
        if (method == "stere" && MethodPattern().Match(_text).Value.Contains("pol", StringComparison.OrdinalIgnoreCase))
        {
            terms.TryAdd("lat_1", terms.GetValueOrDefault("lat_0"));
            terms["lat_0"] = double.CopySign(90, terms["lat_1"]);
        }
        var numbers = terms.Select(term => FormattableString.Invariant($" +{term.Key}={term.Value}"));
        return new($"+proj={method}{string.Concat(numbers)}");
    }

    private static string? Find((string Pattern, string Meaning)[] table, Group name) =>
        Array.Find(table, row => Regex.IsMatch(EpsgSystems.Plain(name.Value), row.Pattern)).Meaning;

    private static double Number(Group text) => ProjString.Parse(text.Value);

    [GeneratedRegex(@"(?:VERT_?CS|VERTCRS|TARGETCRS)\[")]
    private static partial Regex RestPattern();

    [GeneratedRegex(@"(?<!COMPD_CS|COMPOUNDCRS)\[\s*""([^""]*)""")]
    private static partial Regex NamePattern();

    [GeneratedRegex(@"(?:GEOGCS|GEOGCRS|GEODCRS|DATUM|ENSEMBLE)\[""([^""]*)""")]
    private static partial Regex DatumPattern();

    [GeneratedRegex(@"(?:SPHEROID|ELLIPSOID)\[""[^""]*"",[^,]*,\s*([0-9.]+)")]
    private static partial Regex EllipsoidPattern();

    [GeneratedRegex(@"UNIT\[""[^""]*"",\s*([0-9.]+)")]
    private static partial Regex UnitPattern();

    [GeneratedRegex(@"PRIMEM\[""[^""]*"",\s*-?[0.]*[1-9]|UNIT\[""(?i:grad|gon|radian)")]
    private static partial Regex OtherAnglesPattern();

    [GeneratedRegex(@"(?:AUTHORITY|ID)\[""EPSG"",\s*""?([0-9]{4,6})""?\]\s*\]$")]
    private static partial Regex AuthorityPattern();

    [GeneratedRegex(@"(?:PROJECTION|METHOD)\[""([^""]*)""")]
    private static partial Regex MethodPattern();

    [GeneratedRegex(@"PARAMETER\[""([^""]*)"",\s*([-+0-9.eE]+)(?:,\s*LENGTHUNIT\[""[^""]*"",\s*([0-9.]+))?")]
    private static partial Regex ParameterPattern();
}
