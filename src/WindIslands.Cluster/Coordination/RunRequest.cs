using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;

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
