using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Islands;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Coordination;

/// <summary>One sitting of a run.</summary>
/// <param name="Start">Where it begins, with its budget.</param>
/// <param name="Threads">Evaluators in this process.</param>
internal sealed record RunRequest(PreparedStudy Prepared, Checkpoint Start, int Threads)
{
    /// <summary>Null to keep no checkpoints.</summary>
    public RunFolder? Folder { get; init; }

    /// <summary>The search begins when this many nodes are ready, this one included.</summary>
    public int MinNodes { get; init; } = 1;

    /// <summary>Gets the status a few times a second, on an actor's thread: it must not block.</summary>
    public Action<RunStatus>? Watch { get; init; }
}

/// <summary>How a sitting ended.</summary>
/// <param name="End">The last checkpoint, saved already if the mission has a folder.</param>
internal sealed record RunResult(Checkpoint End, SearchResult SearchResult, string StoppedBy)
{
    /// <summary>The sampled generations, and always the last.</summary>
    public IEnumerable<HistoryRow> History =>
        End.Snapshot.History.Where(row => row.Generation < End.Snapshot.Generation).Concat(SearchResult.Islands);
}
