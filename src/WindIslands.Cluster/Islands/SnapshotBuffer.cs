using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Islands;

/// <summary>
/// Keeps the states of one node's islands at every generation where the run might still stop, and the logs that the
/// coordinator lacks. So a consistent snapshot is there for the asking, and no island ever pauses for one.
/// </summary>
/// <param name="islandCount">On this node.</param>
internal sealed class SnapshotBuffer(PreparedStudy prepared, int islandCount, Watermark start)
{
    private readonly SearchSettings _search = prepared.Study.Search;
    private readonly SortedDictionary<int, List<IslandState>> _statesByGeneration = [];
    private readonly List<HistoryRow> _history = [];
    private readonly List<MigrationRow> _migrations = [];

    /// <summary>Every snapshot point that an island may be heading for, also after a halt has withdrawn it.</summary>
    private readonly HashSet<int> _snapshotPoints = [.. start.SnapshotPoints];

    /// <summary>The last snapshot point that all these islands have passed.</summary>
    public int Reached { get; private set; } = start.Confirmed;

    /// <summary>Learns the new snapshot points, and forgets what the coordinator can no longer ask for.</summary>
    public void Advance(Watermark watermark)
    {
        _snapshotPoints.UnionWith(watermark.SnapshotPoints);
        _snapshotPoints.RemoveWhere(point => point <= watermark.Confirmed);

        bool IsObsolete(int generation) => generation < watermark.Confirmed && generation != watermark.Requested;
        foreach (var generation in _statesByGeneration.Keys.Where(IsObsolete).ToList())
            _statesByGeneration.Remove(generation);

        _history.RemoveAll(row => row.Generation <= watermark.Collected);
        _migrations.RemoveAll(row => row.Generation <= watermark.Collected);
    }

    /// <returns>True if all islands have now passed another snapshot point.</returns>
    public bool Record(StepCompleted step)
    {
        Log(step);

        var generation = step.State.Generation;
        var isSnapshotPoint = _snapshotPoints.Contains(generation);
        if (isSnapshotPoint || IsStalled(step.State))
            Keep(step.State);
        if (!isSnapshotPoint || !HasAllStates(generation))
            return false;

        Reached = generation;
        return true;
    }

    /// <summary>The generations at which the stall rule would end the run, if it were up to these islands.</summary>
    public int[] StalledGenerations() =>
        [.. _statesByGeneration.Where(kept => kept.Value.Count(IsStalled) == islandCount).Select(kept => kept.Key)];

    /// <returns>Null unless every island's state at that generation is kept.</returns>
    public Part? PartAt(int generation)
    {
        if (!HasAllStates(generation))
            return null;

        return new(
            generation,
            [.. _statesByGeneration[generation].OrderBy(state => state.Island)],
            [.. _history.Where(row => row.Generation <= generation)],
            [.. _migrations.Where(row => row.Generation <= generation)]
        );
    }

    private void Log(StepCompleted step)
    {
        var (generation, wholeRing) = (step.State.Generation, step.State.Seat.Islands);
        if (LogSampling.KeepsHistory(generation, lastGeneration: generation, wholeRing))
            _history.Add(SearchResult.Row(prepared.Evolution, step.State, step.DiversityMetres));
        if (LogSampling.KeepsMigrations(generation, lastGeneration: generation, wholeRing, _search.Migration))
            _migrations.AddRange(step.Migrations);
    }

    private void Keep(IslandState state)
    {
        _statesByGeneration.TryAdd(state.Generation, []);
        _statesByGeneration[state.Generation].Add(state);
    }

    private bool HasAllStates(int generation) =>
        _statesByGeneration.TryGetValue(generation, out var states) && states.Count == islandCount;

    /// <summary>A stall counts only at the migration interval, where every island ends a step.</summary>
    private bool IsStalled(IslandState state) => state.Stalled && state.Generation % _search.Migration.Interval == 0;

    /// <summary>One node's part of a snapshot. It is a copy, so any thread may do the slow encoding.</summary>
    internal sealed record Part(int Generation, IslandState[] States, HistoryRow[] History, MigrationRow[] Migrations)
    {
        public byte[] Encode()
        {
            var snapshot = Snapshot.Of(Generation, States);
            return SnapshotCodec.Encode(snapshot with { History = History, Migrations = Migrations });
        }
    }
}
