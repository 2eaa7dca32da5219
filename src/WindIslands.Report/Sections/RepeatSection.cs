using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Report.Markup;
using WindIslands.Search.Islands;

namespace WindIslands.Report.Sections;

/// <summary>How the result came about, and the command that gives it again.</summary>
internal sealed class RepeatSection(StoredResult result)
{
    public Html Draw()
    {
        var account = result.Run is { } run ? OfRun(run) : OfEvaluation();
        return $"""<section class="whole"><h2>Repeat this result</h2>{account}</section>""";
    }

    private Html OfRun(RunSummary run)
    {
        var search = result.Study.Search;
        var islands = search.Schedule().Before(run.Generations).InWords();
        var generations = Plural.Of(run.Generations, "generation");
        var evaluations = Plural.Of(run.Evaluations, "evaluation");
        var notes = run.Notes.Select(note => Html.Of($"<p>Note: {note}</p>"));
        return $"""
            <p>{result.Headline.WrittenBy} ran {search.Algorithm.Name} on {islands} with seed
            {run.Seed} for {generations}: {evaluations} in {run.Seconds:N1} s,
            until {Ending(
                run.StoppedBy
            )}. Files are named here without their folders, which result.json has.</p>{Command(run.Command)}{notes}
            """;
    }

    private Html OfEvaluation() =>
        $"""
            <p>{result.Headline.WrittenBy} scored this layout.
            The result folder keeps the whole study, so in that folder run:</p>
            <pre>windislands evaluate {ResultFiles.Study.Name}</pre>
            """;

    /// <summary>It wraps between its words, and not after an option's hyphens.</summary>
    private static Html Command(string line)
    {
        var words = line.Split(' ').Select(word => Html.Of($"<span>{word}</span>"));
        return $"<pre>{Html.Join(" ", words)}</pre>";
    }

    private static string Ending(string stoppedBy) =>
        stoppedBy switch
        {
            StoppedBy.Generations => "its generations were used up",
            StoppedBy.Time => "its time was up",
            StoppedBy.Stall => "it no longer improved",
            _ => "it was interrupted",
        };
}
