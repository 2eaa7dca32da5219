using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Evaluators;

/// <summary>The jobs of one generation of one island, on their way through the <see cref="JobRouter"/>.</summary>
internal sealed record JobBatch(IslandState Island, IReadOnlyList<IJob<object>> Jobs, CancellationToken Cancel)
{
    private readonly TaskCompletionSource<object[]> _done = new();
    private readonly object[] _results = new object[Jobs.Count];
    private int _missing = Jobs.Count;

    /// <summary>In the jobs' order.</summary>
    public Task<object[]> Results => _done.Task;

    /// <summary>Call once for each job.</summary>
    public void Complete(int slot, object result)
    {
        _results[slot] = result;
        _missing--;
        if (_missing == 0)
            _done.SetResult(_results);
    }
}

/// <summary>A job that has no result yet.</summary>
internal sealed class RoutedJob(long number, JobBatch batch, int slot)
{
    public long Number => number;

    public JobBatch Batch => batch;

    public int Slot => slot;

    /// <summary>As in the <see cref="JobQueue"/>, the least goes first.</summary>
    public (int Generation, int Island, long Number) Priority => (batch.Island.Generation, batch.Island.Island, number);

    /// <summary>Null if it must stay on this node.</summary>
    public IPortableJob<IWritable>? Portable { get; } = batch.Jobs[slot] as IPortableJob<IWritable>;

    /// <summary>Null while it waits to be placed.</summary>
    public EvaluatorPool? Holder { get; set; }

    /// <summary>When its result would arrive if it took no time to run.</summary>
    public double StartsAt { get; set; }

    /// <summary>How often it has been taken back for being late.</summary>
    public int Recalls { get; set; }
}
