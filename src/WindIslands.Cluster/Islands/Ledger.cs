using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Islands;

/// <summary>
/// What one node's islands have reported in one attempt. It keeps their states at every generation where the run might
/// still stop, so a consistent cut is there for the asking and no island ever pauses for one.
/// </summary>
internal sealed class Ledger(Evolution evolution, SearchSettings search, IslandState[] start, Pace pace)
{
    private readonly int _first = start[0].Island;
    private readonly SortedDictionary<int, List<IslandState>> _snapshots = [];
    private readonly Island.Settled[] _latest = [.. start.Select(state => new Island.Settled(state, 0, [], 0))];
    private readonly List<HistoryRow> _history = [];
    private readonly List<MigrationRow> _migrations = [];
    private readonly Queue<MigrationRow> _unreported = [];
    private Effort _effort = Effort.None;
    private int _reached = pace.Confirmed;

    /// <summary>Every mark that an island may be heading for, also after a halt has withdrawn it.</summary>
    private readonly HashSet<int> _marks = [.. pace.Marks];

    public void Follow(Pace next)
    {
        _marks.UnionWith(next.Marks);
        _marks.RemoveWhere(mark => mark <= next.Confirmed);
        foreach (
            var generation in _snapshots.Keys.Where(kept => kept < next.Confirmed && kept != next.Gathering).ToList()
        )
            _snapshots.Remove(generation);
        _history.RemoveAll(row => row.Generation <= next.Gathered);
        _migrations.RemoveAll(row => row.Generation <= next.Gathered);
    }

    /// <returns>True if all islands have now passed another mark.</returns>
    public bool Record(Island.Settled settled)
    {
        var (state, generation) = (settled.State, settled.State.Generation);
        var before = _latest[state.Island - _first].State;
        _latest[state.Island - _first] = settled;
        _effort = _effort.Plus(
            new(
                generation - before.Generation,
                state.Evaluations - before.Evaluations,
                0,
                settled.Migrations.Length,
                settled.MigrantBytes
            )
        );
        Log(settled);

        var isMark = _marks.Contains(generation);
        if (!isMark && !IsStall(state))
            return false;
        if (!_snapshots.TryGetValue(generation, out var states))
            _snapshots[generation] = states = [];
        states.Add(state);
        if (!isMark || states.Count < _latest.Length)
            return false;
        _reached = generation;
        return true;
    }

    public Progress Progress(int attempt, double busySeconds)
    {
        MigrationRow[] news = [.. _unreported];
        _unreported.Clear();
        return new(
            attempt,
            _reached,
            [.. _snapshots.Where(kept => kept.Value.Count(IsStall) == _latest.Length).Select(kept => kept.Key)],
            _latest.Max(island => island.State.ImprovedAt),
            _effort with
            {
                BusySeconds = busySeconds,
            },
            [.. _latest.Take(RunStatus.MostIslands).Select(Row)],
            news
        );
    }

    /// <summary>A function that encodes this node's part of a cut on any thread, or null if it has none at that generation.</summary>
    public Func<byte[]>? PartOfCut(int generation)
    {
        if (!_snapshots.TryGetValue(generation, out var kept) || kept.Count < _latest.Length)
            return null;

        IslandState[] states = [.. kept.OrderBy(state => state.Island)];
        HistoryRow[] rows = [.. _history.Where(row => row.Generation <= generation)];
        MigrationRow[] moves = [.. _migrations.Where(row => row.Generation <= generation)];
        return () => SnapshotCodec.Encode(new(generation, [.. states.Select(IslandCodec.Encode)], rows, moves));
    }

    private void Log(Island.Settled settled)
    {
        var generation = settled.State.Generation;
        if (Sampling.KeepsHistory(generation, generation, search.Islands))
            _history.Add(Row(settled));
        if (Sampling.KeepsMigrations(generation, generation, search))
            _migrations.AddRange(settled.Migrations);
        foreach (var migration in settled.Migrations)
            _unreported.Enqueue(migration);
        while (_unreported.Count > RunStatus.MostMigrations)
            _unreported.Dequeue();
    }

    private bool IsStall(IslandState state) => state.Stalled && state.Generation % search.Migration.Interval == 0;

    private HistoryRow Row(Island.Settled settled) =>
        SearchResult.Row(evolution, settled.State, settled.DiversityMetres);
}
