namespace WindIslands.Cluster.Protocol;

/// <summary>From a node to the coordinator, at every tick and when all its islands reach a snapshot point.</summary>
/// <param name="Progress">Null in a report that only says that the node is there.</param>
internal sealed record NodeReport(string Name, int Threads, Availability Availability, EpochProgress? Progress)
    : IMessage
{
    /// <summary>Null from the node in the coordinator's own process.</summary>
    public WorkerSession? Session { get; init; }

    /// <summary>Null until the node has the study.</summary>
    public ArithmeticProof? Proof { get; init; }
}
