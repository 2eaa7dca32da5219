using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Report;

/// <summary>Every assumption, and how to get the same result again.</summary>
internal static class Provenance
{
    public static Html Of(StoredResult result) =>
        $"""
            <section><h2>Assumptions</h2><dl class="assumptions">
            {result.Assumptions.OrderBy(assumption => assumption.Key, StringComparer.Ordinal).Select(
                Entry
            )}</dl></section>
            <section class="whole"><h2>Repeat this result</h2>{(
                result.Run is { } run ? Run(result, run) : Evaluation(result)
            )}</section>
            """;

    /// <summary>A long key may break at its dots.</summary>
    private static Html Entry(Assumption assumption) =>
        $"<div><dt>{assumption.Key.Split('.').Select((part, i) => Html.Of($"{(i > 0 ? "." : "")}<wbr>{part}"))}</dt><dd>{assumption.Value}</dd></div>\n";

    /// <summary>A command that wraps between its words, and not after an option's hyphens.</summary>
    private static Html Command(string line) =>
        $"<pre>{line.Split(' ').Select((word, i) => Html.Of($"{(i > 0 ? " " : "")}<span>{word}</span>"))}</pre>";

    private static Html Run(StoredResult result, RunSummary run) =>
        $"""
            <p>{result.WrittenBy} ran {result.Study.Search.Algorithm.Name} on {Plural.Of(
                result.Study.Search.Islands,
                "island"
            )} with seed
            {run.Seed} for {Plural.Of(run.Generations, "generation")}: {Plural.Of(
                run.Evaluations,
                "evaluation"
            )} in {run.Seconds:N1} s,
            until {Ending(run.StoppedBy)}.</p>{Command(run.Command)}{run.Notes.Select(note =>
                Html.Of($"<p>Note: {note}</p>")
            )}
            """;

    private static Html Evaluation(StoredResult result) =>
        $"""
            <p>{result.WrittenBy} scored this layout. The result folder keeps the whole study, so in that folder run:</p>
            <pre>windislands evaluate {ResultFiles.Study.Name}</pre>
            """;

    private static string Ending(string stoppedBy) =>
        stoppedBy switch
        {
            StoppedBy.Generations => "its generations were used up",
            StoppedBy.Time => "its time was up",
            StoppedBy.Stall => "it no longer improved",
            _ => "it was interrupted",
        };
}
