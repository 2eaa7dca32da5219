using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Studies;

/// <summary>Tells all the faults of a study in one message, each with the line of YAML that would settle it.</summary>
internal static class FaultList
{
    private const int MostShown = 20;
    private const int LongestLine = 160;
    private const string Indent = "\n   ";

    /// <param name="keys">The study as it is written, if that much could be read.</param>
    public static InputException Of(InputException[] faults, YamlValue? keys)
    {
        if (faults is [var only])
            return new(Told(only, keys), only.InnerException);
        var shown = faults.Take(MostShown).Select((fault, index) => $"\n{index + 1}. {Told(fault, keys)}");
        var rest = faults.Length > MostShown ? $"\nAnd {faults.Length - MostShown} more." : "";
        return new($"the study has {faults.Length} faults.{string.Concat(shown)}{rest}");
    }

    private static string Told(InputException fault, YamlValue? keys) =>
        fault.Message
        + string.Concat(
            fault.Answers.GroupBy(answer => ParentOf(answer.Key)).Select(map => Indent + Line(map.Key, [.. map], keys))
        );

    private static string ParentOf(string key) => key[..Math.Max(0, key.LastIndexOf('.'))];

    /// <summary>A short map is written whole, since <c>wind: rose.csv</c> has no room for another key.</summary>
    private static string Line(string parent, (string Key, string Value)[] answers, YamlValue? keys)
    {
        var added = answers.ToDictionary(answer => answer.Key[parent.Length..].TrimStart('.'), answer => answer.Value);
        var entries = added.Select(entry => $"{entry.Key}: {entry.Value}").ToList();
        if (parent.Length == 0)
            return $"For example: {string.Join(" and ", entries)}";

        var map = keys?.At(parent)?.OneOrMany() is [{ IsMap: true } one] ? one : null;
        if (map is { Place.HasLine: true } && map.Entries.Values.All(IsPlain))
        {
            var kept = map.Entries.Where(entry => !added.ContainsKey(entry.Key));
            var all = kept.Select(entry => $"{entry.Key}: {entry.Value.Text}").Concat(entries);
            var line = $"{parent[(parent.LastIndexOf('.') + 1)..]}: {{{string.Join(", ", all)}}}";
            if (line.Length <= LongestLine)
                return $"For example, in {map.Place.WithoutKey()}: {line}";
        }
        return $"For example, under {parent}: {string.Join(" and ", entries)}";
    }

    /// <summary>Whether it is written the same within braces.</summary>
    private static bool IsPlain(YamlValue value) =>
        value.Place.HasLine && value.IsScalar && !value.Text.AsSpan().ContainsAny(",[]{}#:'\"\n");
}
