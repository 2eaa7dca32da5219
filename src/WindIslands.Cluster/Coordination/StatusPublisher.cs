using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Monitoring;
using WindIslands.Cluster.Placement;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Islands;
using WindIslands.Search.Objectives;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Coordination;

/// <summary>Collects what consoles show, and publishes it. Nothing here bears on the result.</summary>
/// <param name="timeLimit">In seconds on the clock.</param>
/// <param name="clock">Runs while the islands search.</param>
internal sealed class StatusPublisher(RunRequest request, EventLog events, double? timeLimit, SearchClock clock)
{
    private readonly Study _study = request.Prepared.Study;
    private readonly int? _generationLimit = request.Start.RunLimits.Generations;
    private readonly SortedList<int, HistoryRow> _rowsByIsland = [];
    private readonly Queue<MigrationRow> _migrations = [];
    private readonly EvaluationRates _rates = new();
    private readonly Trend _trend = new();
    private readonly LevellingOff _levellingOff = new();
    private int _generation = request.Start.Snapshot.Generation;
    private int _islands = request.Start.Snapshot.Islands;
    private HistoryRow? _best;
    private long _migrationCount;
    private int _archiveSize;
    private double? _hypervolume;
    private int _savedGeneration = request.Start.Snapshot.Generation;
    private double _savedAt;
    private bool _isRecovering;

    /// <summary>Their addresses, in the order in which they would take over.</summary>
    public string[] Standbys { get; set; } = [];

    private double Now => clock.Now;

    public void NoteConfirmed(int generation)
    {
        if (_isRecovering)
            events.Add(EventText.Recovered(_generation));
        _generation = generation;
        _isRecovering = false;
    }

    /// <summary>Islands were lost, so the search goes back to this generation.</summary>
    public void NoteRollback(int generation)
    {
        _generation = generation;
        _isRecovering = true;
    }

    /// <summary>An epoch starts from this.</summary>
    public void NoteRing(Snapshot start)
    {
        if (start.Islands != _islands && start.Generation > 0)
            events.Add(EventText.RingResized(_islands, start.Islands, start.Generation));
        Resize(start.Islands);
    }

    public void NoteProgress(EpochProgress progress)
    {
        NoteIslands(progress.Islands);
        _migrationCount += progress.Migrations.Length;
        foreach (var migration in progress.Migrations)
            _migrations.Enqueue(migration);
        while (_migrations.Count > RunStatus.MostMigrations)
            _migrations.Dequeue();
    }

    public void NoteCheckpoint(CheckpointWriter.Processed processed)
    {
        var generation = processed.Asked.Checkpoint.Snapshot.Generation;
        _archiveSize = processed.SearchResult.Archive.Length;
        _hypervolume = processed.Hypervolume;
        if (processed.Asked.ToDisk)
        {
            _savedGeneration = generation;
            _savedAt = Now;
        }

        if (processed.Asked.StoppedBy is not null)
        {
            // Islands that ran ahead of the last snapshot may have shown a layout that is not part of the result.
            _best = null;
            _generation = generation;
            Resize(processed.SearchResult.Islands.Length);
            NoteIslands(processed.SearchResult.Islands);
        }
        else if (
            _archiveSize > 0
            && (_hypervolume ?? _best?.BestObjective) is { } value
            && _levellingOff.Note(generation, value) is { } since
        )
        {
            events.Add(EventText.LevelledOff(since));
        }
    }

    public void Publish(Phase phase, bool isInterrupted, IEnumerable<RegisteredNode> nodes, Epoch? epoch)
    {
        _rates.Update(nodes, Now);
        if (_best?.BestObjective is { } best)
            _trend.SampleIfDue(best, Now);

        var status = new RunStatus
        {
            Study = _study.Name,
            Phase = phase,
            IsInterrupted = isInterrupted,
            Generation = _generation,
            GenerationLimit = _generationLimit,
            Seconds = Now,
            SecondsLeft = phase == Phase.Over ? 0 : EstimateSecondsLeft(),
            Spent = ShareSpent(),
            Objective = _study.Objectives[0].Name,
            Currency = _study.Money().Currency,
            HasStatedLosses = _study.StatedLosses()?.KeptShare() < 1,
            Best = _best,
            Trend = _trend.Samples,
            ArchiveSize = _archiveSize,
            Hypervolume = _hypervolume,
            CheckpointAgeSeconds = request.Folder is null ? null : Now - _savedAt,
            CheckpointGeneration = _savedGeneration,
            Nodes = [.. nodes.Take(RunStatus.MostNodes).Select(node => Describe(node, epoch))],
            Standbys = Standbys,
            IslandCount = _islands,
            Islands = [.. _rowsByIsland.Values],
            Migrations = [.. _migrations],
            MigrationCount = _migrationCount,
        };
        foreach (var page in events.TakePages())
            request.Watch?.Invoke(status with { Events = page });
    }

    private void Resize(int islands)
    {
        for (var island = islands; island < _islands; island++)
            _rowsByIsland.Remove(island);
        if (_best?.Island >= islands)
            _best = null;
        _islands = islands;
    }

    private void NoteIslands(HistoryRow[] rows)
    {
        foreach (var row in rows)
        {
            if (row.Island < RunStatus.MostIslands)
                _rowsByIsland[row.Island] = row;
            if (BeatsBest(row))
                _best = row;
        }
    }

    private bool BeatsBest(HistoryRow row)
    {
        if (row.BestObjective is not { } value)
            return false;
        if (_best?.BestObjective is not { } best)
            return true;

        var isMaximised = _study.Objectives[0].Sense == Sense.Maximise;
        return isMaximised ? value > best : value < best;
    }

    /// <returns>Until the nearer limit, or null while neither can be timed.</returns>
    private double? EstimateSecondsLeft()
    {
        var generationsDone = _generation - request.Start.Snapshot.Generation;
        double? secondsPerGeneration = generationsDone > 0 ? Now / generationsDone : null;
        var toGenerationLimit = (_generationLimit - _generation) * secondsPerGeneration;
        var toTimeLimit = timeLimit - Now;

        // Min passes over a null.
        var left = Enumerable.Min([toGenerationLimit, toTimeLimit]);
        return left < 0 ? 0 : left;
    }

    private double ShareSpent()
    {
        var ofGenerations = _generationLimit == 0 ? 1 : (double?)_generation / _generationLimit ?? 0;
        var ofTime = timeLimit > 0 ? Now / timeLimit.Value : 0;
        return Math.Min(1, Math.Max(ofGenerations, ofTime));
    }

    private NodeStatus Describe(RegisteredNode node, Epoch? epoch)
    {
        var range = epoch?.Ranges.GetValueOrDefault(node);
        var state = node switch
        {
            { IsSilent: true } => NodeState.Silent,
            { Availability: Availability.Preparing } => NodeState.Joining,
            { Availability: Availability.Leaving } => NodeState.Leaving,
            { IsAdmitted: false } => NodeState.Waiting,
            _ => range is null && _rates.Of(node) == 0 ? NodeState.Idle : NodeState.Working,
        };
        return new(
            node.Name,
            state,
            node.Threads,
            FirstIsland: range?.First ?? 0,
            Islands: range?.Count ?? 0,
            EvaluationsPerSecond: _rates.Of(node)
        );
    }
}
