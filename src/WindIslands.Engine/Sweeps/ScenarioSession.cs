using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Sweeps;
using WindIslands.Engine.Results;
using WindIslands.Engine.Runs;
using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Search.Objectives;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Sweeps;

/// <summary>One scenario from its study to its row of sweep.csv, by way of an ordinary <see cref="RunSession"/>.</summary>
internal sealed class ScenarioSession : IDisposable
{
    private readonly RunLimits _limits;
    private readonly string _folder;
    private readonly string _command = "";
    private readonly List<string> _warnings = [];
    private SavedRun? _saved;
    private RunSession? _run;

    /// <summary>Reads the study. One that is invalid gives a session that is refused.</summary>
    public ScenarioSession(Scenario scenario, ScenarioStudies studies, RunLimits limits, string sweepFolder)
    {
        (Scenario, _limits, _folder) = (scenario, limits, Path.Combine(sweepFolder, scenario.Folder));
        Row = scenario.WaitingRow;
        try
        {
            (Study, _command) = studies.Of(scenario);
        }
        catch (InputException fault)
        {
            // The reader takes a varied key for an override, and so blames an option that the user did not give.
            var isInVariedKey = scenario.Settings.Any(setting =>
                fault.Message.StartsWith($"--set: {setting.Key}", StringComparison.Ordinal)
            );
            EndWithoutLayout(ScenarioState.Refused, isInVariedKey ? fault.Message["--set: ".Length..] : fault.Message);
        }
    }

    public Scenario Scenario { get; }

    /// <summary>Null if it is invalid.</summary>
    public Study? Study { get; }

    public SweepRow Row { get; private set; }

    /// <summary>As <see cref="RunOutcome.KeptFiles"/>.</summary>
    public string[] KeptFiles { get; private set; } = [];

    /// <summary>True when nothing is left to do for it.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>Takes note of what an earlier sweep left in its folder.</summary>
    /// <param name="earlier">Its row in that sweep's table, if it had one with a layout.</param>
    /// <returns>True if a checkpoint there shows that it is of the same study.</returns>
    /// <exception cref="InputException">The folder holds a run that this cannot continue.</exception>
    public bool Recall(SweepRow? earlier)
    {
        if (!SavedRun.IsIn(_folder) && RunFolder.HoldsRun(_folder))
        {
            throw new InputException(
                $"{_folder} holds results but no checkpoint, so it cannot be continued. "
                    + "Move it away to search it anew, or choose another --out."
            );
        }

        if (Study is null && SavedRun.IsIn(_folder))
            throw new InputException($"{Row.Label}: {Row.Note} {SavedRun.NeedsNoStudy(_folder)}");

        using var saved = TryOpenSaved();
        if (saved is null)
            return false;

        saved.RefuseUnlessOf(Study!, Scenario.Seed);
        saved.RefuseIfPast(_limits);
        if (earlier is null)
            return true;

        // The sweep's report is made from these files, so edited ones are kept and written again.
        var isCurrent =
            earlier.Generations == saved.Checkpoint.Snapshot.Generation
            && ResultFiles.Result.ExistsIn(_folder)
            && !ResultFiles.AnyIsEditedIn(_folder);
        HasEnded = earlier.State == ScenarioState.Done && isCurrent && !HasMoreToSearch(saved);

        // Until its turn comes, the table goes on showing what its folder holds.
        Row = earlier with
        {
            Settings = Scenario.Settings,
            State = HasEnded ? ScenarioState.Done : ScenarioState.Stopped,
        };
        return true;
    }

    /// <summary>Makes the search ready, which is when it turns out whether the turbines fit. It writes nothing.</summary>
    /// <returns>False if it has ended.</returns>
    public bool TryPrepare()
    {
        if (HasEnded || _run is not null)
            return !HasEnded;

        var isSaved = SavedRun.IsIn(_folder);
        try
        {
            _saved = isSaved ? SavedRun.Open(_folder, _warnings.Add) : null;
            _run = _saved is null
                ? RunSession.Create(Study!, Scenario.Seed, _limits, _folder, _command)
                : RunSession.Resume(_saved, _limits);
        }
        catch (InputException fault)
        {
            EndWithoutLayout(isSaved ? ScenarioState.Failed : ScenarioState.Refused, fault.Message);
        }

        return !HasEnded;
    }

    /// <summary>Blocks until its results are written. Whatever goes wrong ends this scenario alone.</summary>
    /// <param name="sweep">Lends it cores.</param>
    /// <param name="onStart">Called when it first gets cores, if it does.</param>
    public void Run(SweepLink sweep, Action onStart)
    {
        try
        {
            if (TryPrepare())
            {
                var outcome = Search(_run!, sweep, onStart);
                (Row, KeptFiles) = (ScenarioRows.Of(Scenario, Study!, outcome), outcome.KeptFiles);
            }

            HasEnded = true;
        }
        catch (OperationCanceledException)
        {
            // The sweep was stopped before this scenario's turn, so it still waits.
        }
        catch (Exception fault)
        {
            EndWithoutLayout(ScenarioState.Failed, fault.Message);
        }
        finally
        {
            Dispose();
        }
    }

    /// <summary>For the consoles, once it has ended.</summary>
    public ScenarioEnd End()
    {
        var objective = Study?.Objectives[0] ?? EnergyObjective.Instance;
        var (phase, remark) = Row switch
        {
            { State: ScenarioState.Done } => (ScenarioPhase.Done, $"is done: {Row.NetMwh:N0} MWh."),
            { State: ScenarioState.Stopped } => (ScenarioPhase.Stopped, $"is saved at generation {Row.Generations}."),
            _ => (ScenarioPhase.Failed, $"has no layout. {Row.Note}"),
        };

        return new(Scenario.Number, phase, remark, Row.Generations ?? 0, objective.Name, Row.ValueOf(objective));
    }

    /// <summary>Unlocks its folder, and lets go of the prepared search, which can be large.</summary>
    public void Dispose()
    {
        _saved?.Dispose();
        (_saved, _run) = (null, null);
    }

    /// <summary>A checkpoint does not record a stall in seconds, so one that was done under the same time stays so.</summary>
    private bool HasMoreToSearch(SavedRun done)
    {
        var own = done.Checkpoint.RunLimits;
        var hasSameTime = !_limits.IsExact && !own.IsExact && _limits.Seconds == own.Seconds;
        return !hasSameTime && done.ReasonToStop(_limits) is null;
    }

    private RunOutcome Search(RunSession run, SweepLink sweep, Action onStart)
    {
        if (_saved?.ReasonToStop(_limits) is { } stoppedBy)
            return run.Conclude(stoppedBy);

        if (run.ArithmeticWarning is { } warning)
            _warnings.Add(warning);

        foreach (var note in _warnings.Concat(run.Notes))
            sweep.Note(Scenario.Number, $"has a note: {note}");

        return run.RunOnLentCores(request => sweep.Search(Scenario.Number, request, onStart).GetAwaiter().GetResult());
    }

    /// <returns>Null also for a damaged one, which fails alone when its turn comes.</returns>
    private SavedRun? TryOpenSaved()
    {
        try
        {
            return SavedRun.IsIn(_folder) ? SavedRun.Open(_folder, warn: _ => { }) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private void EndWithoutLayout(ScenarioState state, string reason)
    {
        Row = ScenarioRows.WithoutLayout(Scenario, Study, state, reason);
        HasEnded = true;
    }
}
