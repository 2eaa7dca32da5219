using System.CommandLine;
using WindIslands.Cli.Options;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Engine.Results;
using WindIslands.Engine.Runs;
using WindIslands.Engine.Studies;
using WindIslands.Farm;

namespace WindIslands.Cli.Commands;

internal static class RunCommand
{
    private static readonly Option<string> Out = new("--out")
    {
        Description = "The result folder. One that holds a run is never overwritten. [default: results/NAME]",
        HelpName = "DIR",
    };

    private static readonly Option<bool> Resume = new("--resume")
    {
        Description = "Continue the run in the result folder if there is one, and start it if not.",
    };

    public static Command Create() =>
        new CommandWithExamples(
            "run",
            "Optimise a layout.",
            "run iea37-16 --time 30s",
            "run study.yaml --out north --set turbines=40 --generations 2000",
            "run study.yaml --revise results/a --out results/b",
            "run study.yaml --time 8h --listen 0.0.0.0:7000 --certificate cluster.pfx"
        )
        {
            StudyOptions.Study,
            Out,
            Resume,
            SearchOptions.Revise,
            SearchOptions.Seed,
            SearchOptions.Islands,
            SearchOptions.Algorithm,
            StudyOptions.Set,
            ConsoleRun.Options,
        }.Running(Run);

    private static async Task<int> Run(ParseResult parsed)
    {
        var console = new ConsoleRun(parsed);
        var seed = parsed.GetValue(SearchOptions.Seed);
        var mayResume = parsed.GetValue(Resume);
        var folder = parsed.GetValue(Out) ?? DefaultFolder(parsed.GetRequiredValue(StudyOptions.Study), mayResume);
        var isResumed = mayResume && SavedRun.IsIn(folder);
        var loaded = ReadStudy(parsed, isResumed ? folder : null);

        if (isResumed)
        {
            using var saved = SavedRun.Open(folder, StandardError.Warning);
            saved.RefuseUnlessOf(loaded.Study, seed);
            saved.FollowCoresAs(loaded.Study);
            return await console.Resume(saved, LimitsToResume(parsed, saved));
        }

        var limits = SearchOptions.Limits(parsed);
        var session = SlowStep.Run("Preparing the site and the search", () =>
            RunSession.Create(loaded.Study, seed, limits, folder, loaded.CommandLine("run"))
        );
        return await console.Run(session);
    }

    private static LoadedStudy ReadStudy(ParseResult parsed, string? resumed)
    {
        try
        {
            return SlowStep.Run("Reading the study", () => SearchOptions.ReadStudy(parsed));
        }
        catch (InputException) when (resumed is not null)
        {
            StandardError.Note(SavedRun.NeedsNoStudy(resumed));
            throw;
        }
    }

    /// <summary>The default budget never replaces one that is unspent, or that has taken the run further.</summary>
    private static RunLimits LimitsToResume(ParseResult parsed, SavedRun saved)
    {
        var limits = SearchOptions.Limits(parsed, saved.Checkpoint.Seconds);
        if (SearchOptions.GivesLimits(parsed))
            return limits;
        var own = saved.Checkpoint.RunLimits;
        var isPastDefault = saved.Checkpoint.Snapshot.Generation > limits.Generations;
        return isPastDefault || saved.ReasonToStop(own) is null ? own : limits;
    }

    private static string DefaultFolder(string source, bool mayResume)
    {
        var folder = ResultPaths.DefaultFor(source);
        return mayResume ? folder : ResultPaths.FirstFree(folder, ResultPaths.IsInUse);
    }
}
