using System.Text;
using System.Text.RegularExpressions;
using WindIslands.Formats.Results.WindIo;
using YamlDotNet.Serialization;

namespace WindIslands.Formats.Drafts;

/// <summary>Writes a draft as YAML in blocks, so that removing the # before an answer is all the editing it needs.</summary>
/// <param name="pathOf">A file as the study names it.</param>
internal sealed partial class DraftText(StudyDraft draft, Func<FolderFile, string> pathOf)
{
    /// <summary>Starts the step of a path that stands for an item of a list.</summary>
    private const char Item = '-';

    private static readonly ISerializer Serializer = new SerializerBuilder().Build();

    public string Text()
    {
        var text = new StringBuilder("# Drafted by windislands init from the files in this folder.\n");
        if (draft.Questions is not [])
            text.Append(
                "#\n# Questions. To answer one, remove the # before its key below, and replace the example with your own.\n"
            );
        foreach (var line in QuestionLines(draft))
            text.Append($"# {line}\n");

        var byKey = Lines().GroupBy(line => line.Path[0]).OrderBy(key => Rank(key.Key));
        text.AppendJoin("", byKey.Select(key => $"\n{string.Concat(Block([.. key], depth: 0, indent: ""))}"));
        if (draft.LeftOut is not [])
            text.Append("\n# Left out:\n");
        foreach (var (name, why) in draft.LeftOut)
            text.Append($"#   {OnOneLine($"{name}: {why}")}\n");
        return text.ToString();
    }

    /// <summary>Numbered and wrapped, for the file and the console.</summary>
    public static IEnumerable<string> QuestionLines(StudyDraft draft) =>
        draft.Questions.SelectMany(
            (question, index) =>
                WrapPattern()
                    .Matches(OnOneLine(question.IsNeeded ? $"(needed) {question.Text}" : question.Text))
                    .Select((line, row) => $"{(row == 0 ? $"{index + 1}." : ""), -3} {line.Value.TrimEnd()}")
        );

    private static int Rank(string key) =>
        key == "name" ? -1
        : Array.FindIndex(Role.All, role => role.Key.Split('.')[0] == key) is >= 0 and var rank ? rank
        : Role.All.Length;

    private static string Scalar(string text) =>
        PlainPattern().IsMatch(text) ? text : Serializer.Serialize(PortableYaml.Text(text)).TrimEnd();

    /// <summary>A comment ends at any line break, and YAML allows no control character in it.</summary>
    private static string OnOneLine(string text) => UnprintablePattern().Replace(text, " ");

    private static string[] PathOf(Placing placing) =>
        [.. placing.Role.Key.Split('.'), .. placing.Role.IsList ? new[] { $"{Item}{placing.File}" } : []];

    /// <summary>The lines of the keys at one depth, and of all below them.</summary>
    private static IEnumerable<string> Block(Line[] lines, int depth, string indent)
    {
        foreach (var key in lines.GroupBy(line => line.Path[depth]))
        {
            var isItem = key.Key is [Item, ..];
            foreach (var line in key.Where(line => line.Path.Length == depth + 1))
                yield return Written(line, $"{key.Key}: ");
            Line[] below = [.. key.Where(line => line.Path.Length > depth + 1)];
            if (below is [{ Path: [.., "file"] } only] && only.Path.Length == depth + 2)
            {
                yield return Written(only, isItem ? "- " : $"{key.Key}: ");
            }
            else if (below is [var first, ..])
            {
                var mark = below.Any(line => line.IsStated) ? "" : "# ";
                yield return isItem ? Written(first, "- file: ") : $"{indent}{mark}{key.Key}:\n";
                foreach (var text in Block(isItem ? below[1..] : below, depth + 1, $"{indent}  "))
                    yield return text;
            }
        }

        string Written(Line line, string start) =>
            $"{indent}{(line.IsStated ? "" : "# ")}{start}{line.Value}{(line.Remark is null ? "" : $"   # {OnOneLine(line.Remark)}")}\n";
    }

    private List<Line> Lines()
    {
        List<Line> lines = draft.Has(Role.System) ? [] : [new(["name"], Scalar(draft.Name), IsStated: true)];
        foreach (var placing in draft.Used)
            lines.AddRange(
                LinesOf(placing, isStated: true, placing.Guess is null ? null : $"a guess: {placing.Guess}")
            );
        foreach (var (index, question) in draft.Questions.Index())
        {
            var remark = $"question {index + 1}";
            var note = draft.StandIns.GetValueOrDefault(question);
            lines.AddRange(question.Choices.SelectMany(choice => LinesOf(choice, isStated: false, remark)));
            foreach (var (key, value) in question.Answers)
            {
                string[] path =
                    question.About is { } about && key.StartsWith($"{about.Role.Key}.", StringComparison.Ordinal)
                        ? [.. PathOf(about), .. key[(about.Role.Key.Length + 1)..].Split('.')]
                        : key.Split('.');
                if (!lines.Exists(line => line.Path.SequenceEqual(path) && line.Value == value))
                    lines.Add(
                        new(path, value, IsStated: note is not null, note is null ? remark : $"a guess: {remark}")
                    );
                if (note is not null)
                    lines.Add(new(["assumptions", key], Scalar(note), IsStated: true, $"remove with {remark}"));
            }
        }
        return lines;
    }

    private IEnumerable<Line> LinesOf(Placing placing, bool isStated, string? remark)
    {
        var path = PathOf(placing);
        yield return new(
            placing.Role == Role.System ? path : [.. path, "file"],
            Scalar(pathOf(placing.File)),
            isStated,
            remark
        );
        foreach (var (key, text) in placing.File.Keys)
            yield return new([.. path, key], Scalar(text), isStated);
    }

    [GeneratedRegex(@"\A(?!(?i:null)\z)[\p{L}\p{N}_]([\p{L}\p{N}_ ./-]*[\p{L}\p{N}])?\z")]
    private static partial Regex PlainPattern();

    [GeneratedRegex(@"[\p{Cc}\p{Zl}\p{Zp}\uFEFF\uFFFE\uFFFF]")]
    private static partial Regex UnprintablePattern();

    [GeneratedRegex(@"\S.{0,105}(?= |$)|\S+")]
    private static partial Regex WrapPattern();

    /// <param name="IsStated">False for a line that is commented out.</param>
    private sealed record Line(string[] Path, string Value, bool IsStated, string? Remark = null);
}
