using System.Text.RegularExpressions;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Features;

/// <summary>The units in which a column may give coordinates and distances.</summary>
internal static partial class Lengths
{
    private const double MetresPerSurveyFoot = 1200.0 / 3937;
    private const double MetresPerKilometre = 1000;

    /// <summary>One where it names no unit, and null where it names one that is no known length.</summary>
    public static double? MetresPerUnit(Heading column) =>
        column.Unit switch
        {
            null or "m" => 1,
            "km" => MetresPerKilometre,
            "ft" => column.Texts.Any(SurveyPattern().IsMatch) ? MetresPerSurveyFoot : Units.MetresPerFoot,
            _ => null,
        };

    [GeneratedRegex("survey|us.?f(ee|oo)?t|ft.?us", RegexOptions.IgnoreCase)]
    private static partial Regex SurveyPattern();
}
