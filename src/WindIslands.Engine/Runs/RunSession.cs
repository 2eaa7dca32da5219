using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;
using WindIslands.Engine.Results;
using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Search.Assessments;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Runs;

/// <summary>
/// The one way to run a study: search from a checkpoint until a limit or an interruption ends it, score what was found,
/// and write it. Making a session checks the input and changes nothing; <see cref="Run"/> does the rest.
/// </summary>
internal sealed class RunSession
{
    private readonly PreparedStudy _prepared;

    /// <summary>Null for a new run.</summary>
    private readonly SavedRun? _saved;
    private Checkpoint _start;

    private RunSession(PreparedStudy prepared, Checkpoint start, string? folder, SavedRun? saved) =>
        (_prepared, _start, Folder, _saved) = (prepared, start, folder, saved);

    public Study Study => _prepared.Study;

    /// <summary>What the user should know of how the study is searched.</summary>
    public string[] Notes => [.. NotesAtStart()];

    /// <summary>The result folder, or null to write nothing.</summary>
    public string? Folder { get; }

    /// <summary>Null unless the run was saved on a machine that computes differently from this one.</summary>
    public string? ArithmeticWarning { get; private init; }

    /// <summary>The islands so far and to come, if this process alone joins in with so many threads.</summary>
    public IslandSchedule IslandsOn(int threads)
    {
        var generation = _start.Snapshot.Generation;
        return _start.Islands.With(Math.Max(_start.Islands.From(generation), _start.IslandsFor(threads)), generation);
    }

    /// <summary>A run from generation zero.</summary>
    /// <param name="study">What to optimise.</param>
    /// <param name="seed">Of the random streams.</param>
    /// <param name="limits">When to stop.</param>
    /// <param name="folder">Where to keep checkpoints and write results, or null for nowhere.</param>
    /// <param name="command">The command line that names the study, so results can say how to repeat them.</param>
    /// <exception cref="InputException">The folder is in use, or the study cannot be searched.</exception>
    public static RunSession Create(
        Study study,
        ulong seed,
        RunLimits limits,
        string? folder = null,
        string command = ""
    )
    {
        if (folder is not null)
            ResultPaths.RefuseForRun(folder);
        var prepared = new PreparedStudy(study, seed);
        limits = limits.NotPast(prepared.Evolution.LastGeneration);
        return new(prepared, Checkpoint.First(prepared, command, limits), folder, saved: null);
    }

    /// <summary>More of a saved run, which the caller keeps open until the session has ended.</summary>
    /// <param name="saved">The run.</param>
    /// <param name="limits">When to stop.</param>
    /// <param name="prepared">The run's study, if the caller has prepared it already.</param>
    /// <param name="islands">A count to go on with, or a schedule from the run's start.</param>
    public static RunSession Resume(
        SavedRun saved,
        RunLimits limits,
        PreparedStudy? prepared = null,
        IslandSchedule? islands = null
    )
    {
        var (folder, checkpoint) = (saved.Folder.Path, saved.Checkpoint);
        saved.RefuseIfPast(limits);
        if (islands is not null)
            checkpoint = checkpoint with { Islands = saved.ScheduleWith(islands), MayFollowCores = false };

        prepared ??= new(checkpoint.Study, checkpoint.Seed);
        // Release 1.0.0 ran on to the next migration, so its runs can be past the last generation.
        if (prepared.Evolution.LastGeneration is { } last)
            limits = limits.NotPast(Math.Max(last, checkpoint.Snapshot.Generation));
        return new(prepared, checkpoint with { RunLimits = limits, Proof = prepared.Proof }, folder, saved)
        {
            ArithmeticWarning = CompareArithmetic(checkpoint, prepared.Proof),
        };
    }

    /// <summary>Call once. An interruption ends the search early, with an outcome like any other.</summary>
    public async Task<RunOutcome> Run(HostSettings host, RunObserver observer, CancellationToken interruption)
    {
        // The port comes before the folder, so that a port in use leaves nothing behind.
        await using var seedNode = host.StartSeedNode();
        using var newFolder = SaveStart();

        foreach (var note in Notes)
            observer.OnNote(note);
        observer.OnStart(seedNode.Address);
        var request = new RunRequest(_prepared, _start, host.Threads)
        {
            Folder = _saved?.Folder ?? newFolder,
            MinNodes = host.MinNodes,
            Watch = observer.OnStatus,
        };
        var result = await seedNode.Run(request, interruption);
        _ = seedNode.BeginClosing();
        return Write(Assess(result));
    }

    /// <summary>In place of <see cref="Run"/>, for a scenario of a sweep.</summary>
    /// <param name="search">Blocks until the search is over.</param>
    public RunOutcome RunOnLentCores(Func<RunRequest, RunResult> search)
    {
        // The cores that a scenario is lent are a matter of chance, which must not skew the comparison.
        _start = _start with { MayFollowCores = false };
        using var newFolder = SaveStart();
        var result = search(new(_prepared, _start, Threads: 0) { Folder = _saved?.Folder ?? newFolder });
        return Write(Assess(result));
    }

    /// <summary>In place of <see cref="Run"/>, for a saved run that another process has brought to its end.</summary>
    public RunOutcome Conclude(string stoppedBy)
    {
        RecogniseEarlierResults();
        return Write(AssessStart(stoppedBy));
    }

    /// <summary>For a caller that is about to replace a saved run's checkpoint. It searches nothing.</summary>
    public void RecogniseEarlierResults()
    {
        if (_saved is not null && EarlierResults.AreIn(_saved.Folder.Path))
            EarlierResults.Recognise(_saved.Folder.Path, Study, AssessStart(StoppedBy.Generations, keepsNames: false));
    }

    /// <summary>Another version may search differently on any machine, which the user is told anyway.</summary>
    private static string? CompareArithmetic(Checkpoint checkpoint, ArithmeticProof own)
    {
        if (checkpoint.Proof is not { } saved || checkpoint.WrittenBy != Product.Version || saved.AgreesWith(own))
            return null;
        return $"This machine ({own.Machine}) computes differently from the one that searched up to generation "
            + $"{checkpoint.Snapshot.Generation} ({saved.Machine}). The result is sound, but a new run of the same "
            + "length may give another layout.";
    }

    /// <returns>A new run's folder, which the caller must dispose of.</returns>
    private RunFolder? SaveStart()
    {
        RecogniseEarlierResults();
        if (_saved is not null && Terms(_saved.Checkpoint) != Terms(_start))
            _saved.Folder.Save(_start);

        return _saved is null && Folder is not null ? RunFolder.Create(Folder, _start) : null;

        static (RunLimits, IslandSchedule, bool) Terms(Checkpoint run) =>
            (run.RunLimits, run.Islands, run.MayFollowCores);
    }

    private RunOutcome Write(RunOutcome outcome)
    {
        try
        {
            return Folder is null || outcome.Best is null ? outcome : ResultWriter.WriteRun(Folder, Study, outcome);
        }
        catch (IOException fault)
        {
            throw new IOException(
                $"Could not write the results in {Folder}: {fault.Message.TrimEnd('.')}. "
                    + $"The search is saved: make room, and '{SavedRun.ResumeCommand(Folder!)}' will recover them.",
                fault
            );
        }
    }

    private IEnumerable<string> NotesAtStart()
    {
        foreach (var note in _prepared.Evolution.Notes)
            yield return note;
        if (_prepared.Evolution.LastGeneration is > 0 and var last && _start.RunLimits.Generations >= last)
            yield return $"search.{Study.Search.Algorithm.Name}.max_generations ends every run by generation {last}.";
    }

    private IEnumerable<string> NotesOn(RunResult result)
    {
        if (ArithmeticWarning is not null)
            yield return ArithmeticWarning;
        if (result.End.Snapshot.Generation == 0 && _prepared.Evolution.LastGeneration != 0)
            yield return RunOutcome.NotOptimised;
    }

    private RunOutcome AssessStart(string stoppedBy, bool keepsNames = true) =>
        Assess(new(_start, SearchResult.AtEnd(_start.Snapshot, _prepared.Evolution, stoppedBy), stoppedBy), keepsNames);

    /// <summary>The study and the command line as they would be, had they stated the islands that the run had.</summary>
    private (Study Study, string Command) AsRun(Checkpoint end)
    {
        var (stated, generation) = (Study.Search.Schedule(), end.Snapshot.Generation);
        // At generation zero the schedule may be ahead of the snapshot.
        var had = generation == 0 ? new(end.Snapshot.Islands) : end.Islands.Before(generation);
        if (had == stated.Before(generation) && !end.FollowsCores)
            return (Study, end.Command);

        var command = $"{end.Command} ".Replace(
            $" --set {SearchSettings.IslandsKey}={stated} ",
            " ",
            StringComparison.Ordinal
        );
        return (Study.WithIslands(had), $"{command}--islands {had}");
    }

    private RunOutcome Assess(RunResult result, bool keepsNames = true)
    {
        var end = result.End;
        var generations = end.Snapshot.Generation;
        var (study, command) = AsRun(end);
        var summary = new RunSummary(
            end.Seed,
            generations,
            result.SearchResult.Evaluations,
            end.Seconds,
            result.StoppedBy,
            Command: $"{command} --seed {end.Seed} --generations {generations}",
            [.. Notes, .. NotesOn(result)]
        );
        var unheld = _prepared.Evolution.Unheld(end.Snapshot.DecodeStates(_prepared.Evolution));
        var archive = new Assessor(study) { KeepsNames = keepsNames }.AssessFound(
            result.SearchResult.Archive,
            unheld,
            generations
        );
        return new(archive, [.. result.History], [.. end.Snapshot.Migrations], summary)
        {
            InTheWay = archive is []
                ? _prepared.Evolution.BreachesOfNearest(end.Snapshot.DecodeStates(_prepared.Evolution))
                : [],
        };
    }
}
