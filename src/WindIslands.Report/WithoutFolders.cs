using System.Text.RegularExpressions;
using WindIslands.Formats.Results;

namespace WindIslands.Report;

/// <summary>The page gets mailed, and a path may name its user or a client. So it shows files by their names alone.</summary>
internal static partial class WithoutFolders
{
    /// <summary>After "windislands run".</summary>
    private const int WordOfStudy = 2;

    /// <summary>
    /// An absolute path, of Unix or Windows, up to its last separator. A folder's name may hold spaces, so it is taken
    /// to run on until a colon, or until a file's extension ends a word.
    /// </summary>
    [GeneratedRegex(
        """(?<=^|[\s'"=(\[{,])(?:/(?!\s)|[A-Za-z]:[/\\]|\\\\)(?:(?:(?!\.\p{L}\w{1,7}['")]?[\s,;]|:\s)[^/\\\n])+[/\\]+)*(?=[^\s/\\'"])"""
    )]
    private static partial Regex Folders { get; }

    [GeneratedRegex(@"(?:'[^']*'|\\'|[^\s'])+")]
    private static partial Regex ShellWord { get; }

    [GeneratedRegex(@"(?<=^'?)(?!').*[/\\](?=[^/\\'])")]
    private static partial Regex AnyFolders { get; }

    public static StoredResult Of(StoredResult result)
    {
        var (study, headline) = (result.Study, result.Headline);
        return result with
        {
            Study = study with
            {
                Assumptions = Array.ConvertAll(study.Assumptions, each => each with { Value = In(each.Value) }),
            },
            Headline = headline with
            {
                Command = headline.Command is { } line ? InCommand(line) : null,
                Notes = headline.Notes is { } notes ? Array.ConvertAll(notes, In) : null,
                Assumptions = new(headline.Assumptions.Select(In)),
            },
        };
    }

    public static SweepRow Of(SweepRow row) =>
        row with
        {
            Settings = Array.ConvertAll(row.Settings, In),
            Note = row.Note is { } note ? In(note) : null,
        };

    public static string In(string text) => Folders.Replace(text, "");

    /// <summary>The study loses a relative path too.</summary>
    public static string InCommand(string line) =>
        string.Join(
            ' ',
            ShellWord
                .Matches(line)
                .Select((word, i) => i == WordOfStudy ? AnyFolders.Replace(word.Value, "") : In(word.Value))
        );

    private static KeyValuePair<string, string> In(KeyValuePair<string, string> entry) =>
        new(entry.Key, In(entry.Value));
}
