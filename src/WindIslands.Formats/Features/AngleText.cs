using System.Text.RegularExpressions;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Features;

/// <summary>A longitude or a latitude as charts and leases write it: 55°48′12.5″N, N 55 48.2, or 7.64 E.</summary>
internal static partial class AngleText
{
    private const int LongestText = 40;
    private const double PartsPerWhole = 60;

    /// <summary>Short text such as N32 may as well be a title.</summary>
    public static bool IsSurelyLatitude(string text) =>
        text.AsSpan().ContainsAny(".,°: ") && Degrees(text, "NS", isNegativeUnlessMarked: false) is not null;

    /// <param name="hemispheres">The letters that it may have, the positive one first: NS or EW.</param>
    /// <param name="isNegativeUnlessMarked">For a column that is headed as west or south.</param>
    /// <returns>Null where the text is no such angle.</returns>
    public static double? Degrees(string text, string hemispheres, bool isNegativeUnlessMarked)
    {
        if (text.Length > LongestText || AnglePattern().Match(text) is not { Success: true, Groups: var groups })
            return null;

        var parts = groups["part"].Captures.Select(NumberStyle.Matched).ToArray();
        var areSound = parts[..^1].All(double.IsInteger) && parts[1..].All(part => part < PartsPerWhole);
        var letters = groups["side"].Captures;
        var side = letters.Count == 1 ? hemispheres.IndexOf(letters[0].Value, StringComparison.OrdinalIgnoreCase) : -1;
        var hasMinus = groups["minus"].Success;
        if (!areSound || (letters.Count > 0 && (side < 0 || (hasMinus && side == 0))))
            return null;

        var degrees = parts.Select((part, place) => part / Math.Pow(PartsPerWhole, place)).Sum();
        var isNegative = side < 0 ? hasMinus || isNegativeUnlessMarked : side == 1;
        return isNegative ? -degrees : degrees;
    }

    [GeneratedRegex(
        """
            ^(?<side>[NSEWnsew])? \s* (?:(?<minus>[-−])|\+)?
            (?<part>[0-9]{1,3}(?:[.,][0-9]+)?)
            (?: (?:\s*[°º˚d:-]\s*|\s+) (?<part>[0-9]{1,2}(?:[.,][0-9]+)?)
                (?: (?:\s*['′’´:-]\s*|\s+) (?<part>[0-9]{1,2}(?:[.,][0-9]+)?) )? )?
            \s* [°º˚'′’´"″”]{0,2} \s* (?<side>[NSEWnsew])?$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex AnglePattern();
}
