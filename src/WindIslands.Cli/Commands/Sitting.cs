using System.CommandLine;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Networking;
using WindIslands.Cluster.Studies;
using WindIslands.Engine.Runs;
using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Search.Islands;

namespace WindIslands.Cli.Commands;

/// <summary>What run and resume share: search from a checkpoint until the budget or a signal ends it, then write the results.</summary>
internal sealed class Sitting(ParseResult parsed)
{
    private readonly Network _network = ClusterOptions.ReadForSeed(parsed);
    private readonly int? _generations = parsed.GetValue(SearchOptions.Generations);
    private readonly TimeSpan? _time = parsed.GetValue(SearchOptions.Time);
    private readonly int _minNodes = parsed.GetValue(ClusterOptions.MinNodes) ?? 1;

    public static IEnumerable<Option> Options =>
        [
            SearchOptions.Generations,
            SearchOptions.Time,
            SearchOptions.Threads,
            StudyOptions.Json,
            ClusterOptions.MinNodes,
            .. ClusterOptions.OfEveryMember,
        ];

    public bool HasBudget => _generations is not null || _time is not null;

    public RunLimits BudgetAfter(double secondsSpent) => RunLimits.Of(_generations, _time, secondsSpent);

    public async Task<int> Begin(string path, PreparedStudy prepared, Checkpoint first)
    {
        // The port comes before the folder, so that a port in use leaves nothing behind.
        using var interruption = new Interruption();
        await using var seed = StartSeed();
        using var folder = RunFolder.Create(path, first);
        return await Search(seed, folder, prepared, first, interruption);
    }

    public async Task<int> Continue(RunFolder folder, Checkpoint checkpoint, RunLimits budget)
    {
        ResultFiles.RefuseIfForeignIn(folder.Path);
        var reached = checkpoint.Snapshot.Generation;
        if (budget.Generations < reached)
        {
            throw new InputException(
                $"{folder.Path} is at generation {reached} already, past {budget.Generations}. --generations counts from the run's start: "
                    + $"give more than {reached}, or --time."
            );
        }

        if (checkpoint.WrittenBy != Product.Version)
            Say.Note(
                $"Version {checkpoint.WrittenBy} began this run, so a new run of the same length may give another layout."
            );
        Say.Line(
            budget.Generations == reached || budget.Seconds <= checkpoint.Seconds
                ? $"The run has used its budget, at generation {reached}. Give --time or more --generations to search further."
                : $"Resuming from generation {reached}."
        );

        var prepared = new PreparedStudy(checkpoint.Study, checkpoint.Seed);
        var start = checkpoint with { RunLimits = budget };
        using var interruption = new Interruption();
        await using var seed = StartSeed();
        if (budget != checkpoint.RunLimits)
            folder.Save(start);
        return await Search(seed, folder, prepared, start, interruption);
    }

    private SeedNode StartSeed() =>
        _network.Listen is { } listen ? SeedNode.Listening(_network, listen) : SeedNode.Alone(_network.Hocon);

    private async Task<int> Search(
        SeedNode seed,
        RunFolder folder,
        PreparedStudy prepared,
        Checkpoint start,
        Interruption interruption
    )
    {
        Array.ForEach(prepared.Evolution.Notes, Say.Note);
        Say.Line(
            $"Searching {prepared.Study.Name} with {prepared.Study.Search.Algorithm.Name} on "
                + $"{Plural.Of(prepared.Study.Search.Islands, "island")}. Ctrl+C stops and saves."
        );
        if (seed.Address is { } address)
            Say.Line(Invitation(address));

        RunResult result;
        using (var display = RunDisplay.Start(isCluster: seed.Address is not null))
        {
            var mission = new RunRequest(prepared, start, SearchOptions.ThreadCount(parsed))
            {
                Folder = folder,
                MinNodes = _minNodes,
                Watch = display.Show,
            };
            result = await seed.Run(mission, interruption.Token);
        }

        var isInterrupted = result.StoppedBy == StoppedBy.Signal;
        var resume = $"windislands resume {ShellWords.Quote(folder.Path)}";
        if (result.SearchResult.Archive.Length == 0)
        {
            Say.Error(
                isInterrupted
                    ? $"Stopped before any feasible layout was found. Go on with '{resume}'."
                    : $"No feasible layout was found in {Plural.Of(result.End.Snapshot.Generation, "generation")}. Search for longer with "
                        + $"'{resume} --time 10m', or try fewer turbines or --algorithm memetic."
            );
            return isInterrupted ? interruption.Code : ExitCode.Failed;
        }

        var (assessment, summary) = Optimiser.WriteResults(folder.Path, prepared, result);
        if (parsed.GetValue(StudyOptions.Json))
            Console.WriteLine(ResultJson.Text(prepared.Study, assessment, summary));
        else
            Summary.Print(prepared.Study, assessment, summary, folder.Path);
        if (isInterrupted)
            Say.Line($"Stopped and saved at generation {summary.Generations}. Go on with '{resume}'.");
        return isInterrupted ? interruption.Code : ExitCode.Done;
    }

    private string Invitation(Endpoint address)
    {
        var security =
            _network.Certificate is not null ? " --certificate FILE"
            : _network.IsInsecure ? " --insecure"
            : "";
        return $"Listening on {address}.\nAdd machines with 'windislands node --join {address}{security}'."
            + (_minNodes > 1 ? $"\nWaiting until {_minNodes} nodes are up." : "");
    }
}
