using System.Buffers;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Studies;

/// <summary>Tells all the faults of a study in one message, each with the line of YAML that would settle it.</summary>
internal static class FaultList
{
    private const int MostShown = 20;
    private const int LongestLine = 160;
    private const string Indent = "\n   ";

    private static readonly SearchValues<char> MarksOfYaml = SearchValues.Create(",[]{}#:'\"\n");

    /// <param name="keys">The study as it is written, if that much could be read.</param>
    public static InputException Of(InputException[] faults, YamlValue? keys)
    {
        if (faults is [var only])
            return new(Told(only, keys), only.InnerException);
        var shown = faults.Take(MostShown).Select((fault, index) => $"\n{index + 1}. {Told(fault, keys)}");
        var rest = faults.Length > MostShown ? $"\nAnd {faults.Length - MostShown} more." : "";
        return new($"the study has {faults.Length} faults.{string.Concat(shown)}{rest}");
    }

    private static string Told(InputException fault, YamlValue? keys)
    {
        var byMap = fault.Answers.GroupBy(answer => MapFor(answer.Key, keys));
        return fault.Message
            + string.Concat(
                byMap.Select(
                    (answers, index) =>
                        $"{Indent}{(index == 0 ? "For example" : "And")}{Line(answers.Key, [.. answers], keys)}"
                )
            );
    }

    /// <summary>The longest path above a key that the study has already. Empty for the study itself.</summary>
    private static string MapFor(string key, YamlValue? keys)
    {
        var parent = key[..Math.Max(0, key.LastIndexOf('.'))];
        return parent.Length == 0 || keys?.At(parent) is not null ? parent : MapFor(parent, keys);
    }

    /// <summary>A short map is written whole, since <c>wind: rose.csv</c> has no room for another key.</summary>
    private static string Line(string path, (string Key, string Value)[] answers, YamlValue? keys)
    {
        var added = answers
            .Select(answer => (Path: answer.Key[path.Length..].TrimStart('.').Split('.'), answer.Value))
            .ToList();
        var entries = Entries(added);
        if (path.Length == 0)
            return $": {string.Join(" and ", entries)}";

        var map = keys!.At(path)!.OneOrMany() is [{ IsMap: true } one] ? one : null;
        if (map is { Location.HasLine: true } && map.Entries.Values.All(IsPlain))
        {
            var kept = map.Entries.Where(entry => !added.Exists(each => each.Path[0] == entry.Key));
            var all = kept.Select(entry => $"{entry.Key}: {entry.Value.Text}").Concat(entries);
            var line = $"{path[(path.LastIndexOf('.') + 1)..]}: {{{string.Join(", ", all)}}}";
            if (line.Length <= LongestLine)
                return $", in {map.Location.WithoutKey()}: {line}";
        }
        return $", under {path}: {string.Join(" and ", entries)}";
    }

    private static string[] Entries(IEnumerable<(string[] Path, string Value)> answers) =>
        [
            .. answers
                .GroupBy(answer => answer.Path[0], answer => (Path: answer.Path[1..], answer.Value))
                .Select(under =>
                    $"{under.Key}: {(under.First().Path is [] ? under.First().Value : $"{{{string.Join(", ", Entries(under))}}}")}"
                ),
        ];

    /// <summary>Whether it is written the same within braces.</summary>
    private static bool IsPlain(YamlValue value) =>
        value.Location.HasLine && value.IsScalar && !value.Text.AsSpan().ContainsAny(MarksOfYaml);
}
