namespace WindIslands.Cluster.Protocol;

/// <summary>From the coordinator to each host: how far the islands may run, and what they may forget.</summary>
/// <param name="Sequence">Rises with every change within an epoch.</param>
/// <param name="SnapshotPoints">
/// The generations ahead at which islands keep their state, in case a snapshot is wanted. No island passes the last.
/// </param>
/// <param name="Confirmed">The last snapshot point that every island has passed. The run can stop there.</param>
/// <param name="Requested">The generation of the latest snapshot that the coordinator has asked for.</param>
/// <param name="Collected">The generation of the latest snapshot that it holds.</param>
internal sealed record Watermark(
    int Epoch,
    int Sequence,
    int[] SnapshotPoints,
    int Confirmed,
    int Requested,
    int Collected
) : IMessage
{
    /// <summary>What a host assumes until the coordinator's first arrives: its islands stay where they start.</summary>
    public static Watermark Initial(Assignment assignment) =>
        new(
            assignment.Epoch,
            Sequence: -1,
            SnapshotPoints: [],
            Confirmed: assignment.Generation,
            Requested: assignment.Generation,
            Collected: assignment.Generation
        );
}
