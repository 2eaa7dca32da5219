using WindIslands.Cluster.Checkpoints;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Coordination;

/// <summary>How the search of a <see cref="RunRequest"/> ended.</summary>
/// <param name="End">The last checkpoint, saved already if the request has a folder.</param>
internal sealed record RunResult(Checkpoint End, SearchResult SearchResult, string StoppedBy)
{
    /// <summary>The sampled generations, and always the last.</summary>
    public IEnumerable<HistoryRow> History =>
        End.Snapshot.History.Where(row => row.Generation < End.Snapshot.Generation).Concat(SearchResult.Islands);
}
