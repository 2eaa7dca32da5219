using System.Text.RegularExpressions;

namespace WindIslands.Formats.Tables;

/// <summary>The air density that a title gives for a curve, as in "Power [kW] at 1.15 kg/m³".</summary>
internal static partial class DensityNote
{
    public static IEnumerable<double> In(string title) =>
        Pattern()
            .Matches(Heading.Plain(title))
            .Select(note => NumberStyle.Point.Parse(note.Groups["value"].Value.Replace(',', '.'))!.Value);

    /// <summary>So that it is taken neither for a part of the column's name nor for its unit.</summary>
    public static string RemovedFrom(string plain) => Pattern().Replace(plain, " ");

    [GeneratedRegex(
        """
            (air[ _]?)?(density|luftdichte|dichte|rho|ρ) [\s_:=]* ([\[(]?kg\S{2,6})? [\s:=]* (of\s)?
                (?<value>[01][.,][0-9]+) (\s?kg[\s/]?m\^?[-⁻]?[3³])?
            | (?<![0-9.,])(?<value>[01][.,][0-9]+) [\s_\[(]? kg[\s/_]?m\^?[-⁻]?[3³]
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Pattern();
}
