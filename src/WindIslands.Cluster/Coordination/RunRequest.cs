using Akka.Actor;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Following;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Coordination;

/// <summary>Asks for a search from a checkpoint on, be it a new run's first or a later one.</summary>
/// <param name="Start">Where it begins, with its limits.</param>
/// <param name="Threads">Evaluators in this process. Zero for a scenario of a sweep, which is lent cores.</param>
internal sealed record RunRequest(PreparedStudy Prepared, Checkpoint Start, int Threads)
{
    /// <summary>Null to keep no checkpoints.</summary>
    public RunFolder? Folder { get; init; }

    /// <summary>The search begins when this many nodes are ready, this one included.</summary>
    public int MinNodes { get; init; } = 1;

    /// <summary>Gets the status a few times a second, on an actor's thread: it must not block.</summary>
    public Action<RunStatus>? Watch { get; init; }
}

/// <summary>What a coordinator needs where others can join its run.</summary>
/// <param name="Study">For the workers to fetch.</param>
/// <param name="Relay">The <see cref="FollowerRelay"/>. Null for a scenario of a sweep, which has no standby.</param>
internal sealed record ClusterLink(EncodedStudy Study, IActorRef? Relay);

/// <summary>How the search of a <see cref="RunRequest"/> ended.</summary>
/// <param name="End">The last checkpoint, saved already if the request has a folder.</param>
internal sealed record RunResult(Checkpoint End, SearchResult SearchResult, string StoppedBy)
{
    /// <summary>The sampled generations, and always the last.</summary>
    public IEnumerable<HistoryRow> History =>
        End.Snapshot.History.Where(row => row.Generation < End.Snapshot.Generation).Concat(SearchResult.Islands);
}
