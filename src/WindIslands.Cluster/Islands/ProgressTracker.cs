using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Protocol;
using WindIslands.Search;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Islands;

/// <summary>The latest news of one node's islands and the work that they have done, for its reports.</summary>
internal sealed class ProgressTracker(Evolution evolution, IslandState[] start)
{
    private readonly int _firstIsland = start[0].Island;
    private readonly Queue<MigrationRow> _unreported = [];
    private readonly StepCompleted[] _latest =
    [
        .. start.Select(state => new StepCompleted(state, DiversityMetres: 0, Migrations: [], MigrantBytes: 0)),
    ];

    /// <summary>Without the busy time, which only the job queue knows.</summary>
    public WorkCounters Work { get; private set; } = WorkCounters.Zero;

    /// <summary>The last generation in which any of the islands improved.</summary>
    public int ImprovedAt => _latest.Max(step => step.State.ImprovedAt);

    public void Record(StepCompleted step)
    {
        var index = step.State.Island - _firstIsland;
        var before = _latest[index].State;
        _latest[index] = step;
        Work += new WorkCounters(
            Generations: step.State.Generation - before.Generation,
            Evaluations: step.State.Evaluations - before.Evaluations,
            BusySeconds: 0,
            Migrations: step.Migrations.Length,
            MigrantBytes: step.MigrantBytes
        );

        foreach (var migration in step.Migrations)
            _unreported.Enqueue(migration);
        while (_unreported.Count > RunStatus.MostMigrations)
            _unreported.Dequeue();
    }

    public HistoryRow[] LatestRows()
    {
        var shown = _latest.Take(RunStatus.MostIslands);
        return [.. shown.Select(step => SearchResult.Row(evolution, step.State, step.DiversityMetres))];
    }

    public MigrationRow[] TakeUnreportedMigrations()
    {
        MigrationRow[] migrations = [.. _unreported];
        _unreported.Clear();
        return migrations;
    }
}
