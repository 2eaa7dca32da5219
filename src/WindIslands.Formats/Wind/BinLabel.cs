using System.Text.RegularExpressions;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>A bin of speeds or directions as a table labels it: "5", "4-6 m/s", "(4, 6]", "&lt;2" or "25+".</summary>
/// <param name="Unit">Null where it names none.</param>
internal sealed partial record BinLabel(double From, double To, string? Unit)
{
    /// <summary>An open last bin is taken as this wide.</summary>
    private const double OpenWidth = 1;

    public bool IsRange => From != To;

    public double Midpoint => (From + To) / 2;

    /// <summary>The same on the compass, where 345-15 is north.</summary>
    public double Centre => (To < From ? Midpoint + 180 : Midpoint) % 360;

    public static BinLabel? Parse(string text)
    {
        if (text.StartsWith("calm", StringComparison.OrdinalIgnoreCase))
            return new(0, 0, Unit: null);
        if (text.Length > MessageText.WordLength || LabelPattern().Match(text) is not { Success: true } match)
            return null;
        var written = match.Groups["unit"].Value;
        var unit = Units.Spelled(written);
        if (unit is null && written != "")
            return null;

        var first = NumberStyle.Matched(match.Groups["first"]);
        if (match.Groups["second"].Success)
            return new(first, NumberStyle.Matched(match.Groups["second"]), unit);
        if (match.Groups["below"].Success)
            return new(0, first, unit);
        return new(first, match.Groups["above"].Success ? first + OpenWidth : first, unit);
    }

    /// <summary>
    /// Degrees from a compass point, a number or a range, or from a point beside one of those; or null.
    /// </summary>
    public static double? DirectionOf(string text) =>
        CompassPoints.Degrees(text)
        ?? OfNumberAndName(text)
        ?? (
            Parse(text) is { Unit: null or "degrees", From: <= 360, To: <= 360 } bin
            && char.IsAsciiDigit(text.TrimStart('(', '[')[0])
                ? bin.Centre
                : null
        );

    /// <summary>In "1 NNE" the number only counts. In "NNE (30°)" it is the exact centre.</summary>
    private static double? OfNumberAndName(string text)
    {
        // A twelfth of the compass is centred this far from the sixteenth whose name it has.
        const double widestMiss = 7.5;
        if (
            text.Length > MessageText.WordLength
            || NumberAndNamePattern().Match(text) is not { Success: true } match
            || CompassPoints.Degrees(match.Groups["name"].Value) is not { } point
        )
            return null;
        var centre = Parse(match.Groups["number"].Value)?.Centre;
        return point > 0 && centre - point is >= -widestMiss and <= widestMiss ? centre : point;
    }

    [GeneratedRegex(
        """
            ^[\[(]? (?: (?<below>[<≤]=?) | (?<above>[>≥]=?) )? \s*
            (?<first>[0-9]{1,3}(?:[.,][0-9]+)?) °?
            (?: \s* (?:[-–]|to|\.\.|,\s) \s* <? (?<second>[0-9]{1,3}(?:[.,][0-9]+)?) | (?<above>\+) )?
            [\])]? \s* (?<unit>[^0-9]*)$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase
    )]
    private static partial Regex LabelPattern();

    [GeneratedRegex(
        """
            ^(?<number>[0-9]([0-9.,–-]*[0-9])?) [ °.:(/_-]* (?<name>[a-z][a-z -]*) \)?$
            | ^(?<name>[a-z][a-z -]*) [ :(/_]* (?<number>[0-9]([0-9.,–-]*[0-9])?) °? \)?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase
    )]
    private static partial Regex NumberAndNamePattern();
}
