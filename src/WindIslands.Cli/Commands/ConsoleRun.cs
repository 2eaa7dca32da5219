using System.CommandLine;
using WindIslands.Cli.Options;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Networking;
using WindIslands.Engine.Results;
using WindIslands.Engine.Runs;
using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Commands;

/// <summary>What run and resume share: a session shown on the console, and stopped by a signal.</summary>
internal sealed class ConsoleRun(ParseResult parsed)
{
    private readonly HostSettings _host = ClusterOptions.ReadHost(parsed);
    private readonly bool _asJson = parsed.GetValue(StudyOptions.Json);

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
    public Task<int> Resume(SavedRun saved, RunLimits limits)
    {
        var session = RunSession.Resume(saved, limits);
        AnnounceResumption(saved.Checkpoint, limits);
        return Run(session);
    }

    /// <summary>For a session that has a result folder.</summary>
    /// <returns>The exit code.</returns>
    public async Task<int> Run(RunSession session)
    {
        using var interruption = new Interruption();
        var outcome = await Search(session, interruption.Token);

        var resume = SavedRun.ResumeCommand(session.Folder!);
        if (outcome.Best is null)
        {
            StandardError.Error(WhyNoLayout(outcome, resume));
            return outcome.WasInterrupted ? interruption.Code : ExitCode.Failed;
        }

        if (_asJson)
            Console.WriteLine(ResultJson.Text(session.Study, outcome.Best, outcome.Summary));
        else
            ResultSummary.Print(session.Study, outcome.Best, outcome.Summary, session.Folder);
        if (!outcome.WasInterrupted)
            return ExitCode.Done;

        StandardError.Line($"Stopped and saved at generation {outcome.Summary.Generations}. Go on with '{resume}'.");
        return interruption.Code;
    }

    private static void AnnounceResumption(Checkpoint checkpoint, RunLimits limits)
    {
        if (checkpoint.WrittenBy != Product.Version)
        {
            StandardError.Note(
                $"Version {checkpoint.WrittenBy} began this run, "
                    + "so a new run of the same length may give another layout."
            );
        }

        var reached = checkpoint.Snapshot.Generation;
        var isAtLimit = limits.Generations == reached || limits.Seconds <= checkpoint.Seconds;
        StandardError.Line(
            isAtLimit
                ? $"The run has used its budget, at generation {reached}. "
                    + "Give --time or more --generations to search further."
                : $"Resuming from generation {reached}."
        );
    }

    private static string WhyNoLayout(RunOutcome outcome, string resume) =>
        outcome.WasInterrupted
            ? $"Stopped before any feasible layout was found. Go on with '{resume}'."
            : $"No feasible layout was found in {Plural.Of(outcome.Summary.Generations, "generation")}. "
                + $"Search for longer with '{resume} --time 10m', or try fewer turbines or --algorithm memetic.";

    private async Task<RunOutcome> Search(RunSession session, CancellationToken interruption)
    {
        using var display = RunDisplay.Start(isCluster: _host.Network.Listen is not null);
        var observer = new RunObserver
        {
            OnNote = StandardError.Note,
            OnStart = address => AnnounceStart(session.Study, address),
            OnStatus = display.Show,
        };
        return await session.Run(_host, observer, interruption);
    }

    private void AnnounceStart(Study study, Endpoint? address)
    {
        var islands = Plural.Of(study.Search.Islands, "island");
        StandardError.Line(
            $"Searching {study.Name} with {study.Search.Algorithm.Name} on {islands}. Ctrl+C stops and saves."
        );
        if (address is null)
            return;

        var security = _host.Network switch
        {
            { Certificate: not null } => " --certificate FILE",
            { IsInsecure: true } => " --insecure",
            _ => "",
        };
        StandardError.Line($"Listening on {address}.");
        StandardError.Line($"Add machines with 'windislands node --join {address}{security}'.");
        if (_host.MinNodes > 1)
            StandardError.Line($"Waiting until {_host.MinNodes} nodes are up.");
    }
}
