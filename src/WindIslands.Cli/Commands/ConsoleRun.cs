using System.CommandLine;
using WindIslands.Cli.Options;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Networking;
using WindIslands.Engine.Results;
using WindIslands.Engine.Runs;
using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Commands;

/// <summary>What run, resume and standby share: a session shown on the console, and stopped by a signal.</summary>
internal sealed class ConsoleRun(HostSettings host, bool asJson)
{
    public ConsoleRun(ParseResult parsed)
        : this(ClusterOptions.ReadHost(parsed), parsed.GetValue(StudyOptions.Json)) { }

    public static IEnumerable<Option> Options =>
        [
            SearchOptions.Generations,
            SearchOptions.Time,
            SearchOptions.Threads,
            StudyOptions.Json,
            ClusterOptions.MinNodes,
            .. ClusterOptions.OfEveryMember,
        ];

    /// <returns>The exit code.</returns>
    public Task<int> Resume(SavedRun saved, RunLimits limits, IslandSchedule? islands = null)
    {
        var session = SlowStep.Run("Preparing the site and the search", () =>
            RunSession.Resume(saved, limits, islands: islands)
        );
        if (session.ArithmeticWarning is { } warning)
            StandardError.Warning(warning);
        AnnounceResumption(saved, limits);
        return Run(session);
    }

    /// <summary>For a session that has a result folder.</summary>
    /// <returns>The exit code.</returns>
    public async Task<int> Run(RunSession session)
    {
        using var interruption = new Interruption();
        return await Run(session, interruption);
    }

    /// <summary>For a caller that is handling signals already.</summary>
    public async Task<int> Run(RunSession session, Interruption interruption)
    {
        var outcome = await Search(session, interruption.Token);
        Show(session, outcome);
        if (outcome.WasInterrupted)
            return interruption.Code;
        return outcome.Best is null ? ExitCode.Failed : ExitCode.Done;
    }

    /// <summary>Prints what a run found, and how to go on with it where the user may want to.</summary>
    public void Show(RunSession session, RunOutcome outcome)
    {
        var resume = SavedRun.ResumeCommand(session.Folder!);
        if (outcome.Best is null)
        {
            StandardError.Error(WhyNoLayout(outcome, session.Study, resume));
            return;
        }
        if (asJson)
            Console.WriteLine(ResultJson.Text(outcome.Best, outcome.Summary));
        else
            ResultSummary.Print(session.Study, outcome.Best, outcome.Summary, session.Folder, outcome.Archive);
        Array.ForEach(outcome.KeptFiles, StandardError.Note);
        if (outcome.Summary.Notes.Contains(RunOutcome.NotOptimised))
            StandardError.Warning(
                outcome.WasInterrupted
                    ? RunOutcome.NotOptimised
                    : $"{RunOutcome.NotOptimised} Search on with '{resume} --time 10m'."
            );
        if (outcome.WasInterrupted)
            StandardError.Line(
                $"Stopped and saved at generation {outcome.Summary.Generations}. Go on with '{resume}'."
            );
    }

    private static void AnnounceResumption(SavedRun saved, RunLimits limits)
    {
        var checkpoint = saved.Checkpoint;
        if (checkpoint.WrittenBy != Product.Version)
        {
            StandardError.Note(
                $"Version {checkpoint.WrittenBy} saved this run, "
                    + "so a new run of the same length may give another layout."
            );
        }

        var reached = checkpoint.Snapshot.Generation;
        StandardError.Line(
            saved.ReasonToStop(limits) switch
            {
                null => $"Resuming from generation {reached}.",
                StoppedBy.Stall =>
                    $"The algorithm's own rule ended the run at generation {reached}, since it had stalled.",
                _ => $"The run has used its budget, at generation {reached}. "
                    + "Give --time or more --generations to search further.",
            }
        );
    }

    private static string WhyNoLayout(RunOutcome outcome, Study study, string resume)
    {
        if (outcome.WasInterrupted)
            return $"Stopped before any feasible layout was found. Go on with '{resume}'.";
        if (study.Part<Revision>() is { HoldsAny: true })
            return $"{outcome.WhyNoLayout} Loosen the revision, with revise.move: all or without keep and max_move, or try fewer turbines.";
        var orMemetic = study.Search.Algorithm.Name == "memetic" ? "" : " or --algorithm memetic";
        return $"{outcome.WhyNoLayout} Search for longer with '{resume} --time 10m', or try fewer turbines{orMemetic}.";
    }

    private async Task<RunOutcome> Search(RunSession session, CancellationToken interruption)
    {
        using var display = new RunDisplay(isCluster: host.Network.Listen is not null);
        var observer = new RunObserver
        {
            OnNote = StandardError.Note,
            OnStart = address => AnnounceStart(session, address),
            OnStatus = display.Show,
        };
        return await session.Run(host, observer, interruption);
    }

    private void AnnounceStart(RunSession session, Endpoint? address)
    {
        var (study, islands) = (session.Study, session.IslandsOn(host.Threads).InWords());
        StandardError.Line(
            $"Searching {ConsoleText.OneLine(study.Name)} with {study.Search.Algorithm.Name} on {islands}. Ctrl+C stops and saves."
        );
        AnnounceCluster(host, address);
    }

    /// <param name="address">What workers join; null when alone.</param>
    public static void AnnounceCluster(HostSettings host, Endpoint? address)
    {
        if (address is null)
            return;

        var (what, security) = host.Network switch
        {
            { HasAccountIdentity: true } => ("workers from this account", ""),
            { Certificate: not null } => ("machines", " --certificate FILE"),
            _ => ("machines", " --insecure"),
        };
        StandardError.Line($"Listening on {address}.");
        StandardError.Line($"Add {what} with 'windislands node --join {address}{security}'.");
        if (host.MinNodes > 1)
            StandardError.Line($"Waiting until {host.MinNodes} nodes are up.");
    }
}
