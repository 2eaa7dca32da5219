using WindIslands.Farm;
using WindIslands.Formats.Studies;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Studies;

/// <summary>A resolved study, with the words by which the user named it.</summary>
/// <param name="Source">A path, or the name of a built-in case.</param>
/// <param name="Overrides">Each is <c>KEY=VALUE</c>.</param>
/// <param name="Study">What they resolve to.</param>
internal sealed record LoadedStudy(string Source, IReadOnlyList<string> Overrides, Study Study)
{
    /// <summary>The user's own layout, for callers that cannot do without one.</summary>
    public NamedLayout RequiredLayout(string remedy) =>
        Study.Layout
        ?? Study.Built
        ?? throw new InputException($"{Source}: the study has no layout to score. {remedy}");

    public static LoadedStudy Read(string source, IReadOnlyList<string> overrides, Action<string> warn) =>
        new(source, overrides, StudyReader.Read(source, overrides, warn));

    /// <summary>The command line that gives this study to a command.</summary>
    public string CommandLine(string command, params string[] options)
    {
        var sets = Overrides.SelectMany(keyAndValue => new[] { "--set", keyAndValue });
        return ShellWords.Join(["windislands", command, Source, .. options, .. sets]);
    }
}
