using System.Buffers;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Studies;

/// <summary>Tells all the faults of a study in one message, each with the line of YAML that would settle it.</summary>
/// <param name="keys">The study as it is written, if that much could be read.</param>
internal sealed class FaultList(InputException[] faults, YamlValue? keys)
{
    private const int MostShown = 20;
    private const int LongestLine = 160;
    private const string Indent = "\n   ";

    private static readonly SearchValues<char> MarksOfYaml = SearchValues.Create(",[]{}#:'\"\n");

    public InputException AsOne()
    {
        if (faults is [var only])
            return new(Told(only), only.InnerException);
        var shown = faults.Take(MostShown).Select((fault, index) => $"\n{index + 1}. {Told(fault)}");
        var rest = faults.Length > MostShown ? $"\nAnd {faults.Length - MostShown} more." : "";
        return new($"the study has {faults.Length} faults.{string.Concat(shown)}{rest}");
    }

    private string Told(InputException fault)
    {
        var ofAll = faults.SelectMany(each => each.Answers).ToLookup(answer => MapFor(answer.Key));
        var lines = fault.Answers.GroupBy(
            answer => MapFor(answer.Key),
            (path, own) =>
                WholeLine(path, own.Concat(ofAll[path]).DistinctBy(answer => answer.Key), keys)
                ?? $"{(path == "" ? "" : $", under {path}")}: {string.Join(" and ", Entries(Under(path, own)))}"
        );
        return fault.Message
            + string.Concat(lines.Select((line, index) => $"{Indent}{(index == 0 ? "For example" : "And")}{line}"));
    }

    /// <summary>The longest path above a key that the study has already. Empty for the study itself.</summary>
    private string MapFor(string key)
    {
        var parent = key[..Math.Max(0, key.LastIndexOf('.'))];
        return parent.Length == 0 || keys?.At(parent) is not null ? parent : MapFor(parent);
    }

    /// <summary>
    /// A short map is written whole, since <c>wind: rose.csv</c> has no room for another key. It has the answers to all
    /// of its faults, or pasting one line would undo another.
    /// </summary>
    private static string? WholeLine(string path, IEnumerable<(string Key, string Value)> answers, YamlValue? keys)
    {
        if (
            path == ""
            || keys!.At(path)!.OneOrMany() is not [{ IsMap: true, Location.HasLine: true } map]
            || !map.Entries.Values.All(IsPlain)
        )
            return null;
        var added = Under(path, answers).ToList();
        var kept = map.Entries.Where(entry => !added.Exists(each => each.Path[0] == entry.Key));
        var all = kept.Select(entry => $"{entry.Key}: {entry.Value.Text}").Concat(Entries(added));
        var line = $"{path[(path.LastIndexOf('.') + 1)..]}: {{{string.Join(", ", all)}}}";
        return line.Length <= LongestLine ? $", in {map.Location.WithoutKey()}: {line}" : null;
    }

    private static IEnumerable<(string[] Path, string Value)> Under(
        string path,
        IEnumerable<(string Key, string Value)> answers
    ) => answers.Select(answer => (answer.Key[path.Length..].TrimStart('.').Split('.'), answer.Value));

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
