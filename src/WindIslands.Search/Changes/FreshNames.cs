using System.Globalization;
using System.Text.RegularExpressions;

namespace WindIslands.Search.Changes;

internal static partial class FreshNames
{
    [GeneratedRegex("^(.*?)([0-9]{1,15})([^0-9]*)$", RegexOptions.Singleline)]
    private static partial Regex Numbered { get; }

    /// <summary>The commonest pattern among some names, counted on from its highest number: WTG-09 is followed by WTG-10.</summary>
    public static IEnumerable<string> After(IEnumerable<string> taken)
    {
        var patterns = taken
            .Select(name => Numbered.Match(name).Groups)
            .Where(parts => parts[0].Success)
            .GroupBy(parts => (Before: parts[1].Value, After: parts[3].Value), parts => parts[2].Value);
        var commonest = patterns.MaxBy(pattern => pattern.Count());
        var (before, after) = commonest?.Key ?? ("T", "");
        var digits = commonest?.Min(number => number.Length) ?? 1;
        var highest = commonest?.Max(number => long.Parse(number, CultureInfo.InvariantCulture)) ?? 0;

        // A network's table does not tell capitals from small letters.
        var used = taken.ToHashSet(StringComparer.OrdinalIgnoreCase);
        return Enumerable
            .InfiniteSequence(highest + 1, 1)
            .Select(number => before + number.ToString($"D{digits}", CultureInfo.InvariantCulture) + after)
            .Where(name => !used.Contains(name));
    }
}
