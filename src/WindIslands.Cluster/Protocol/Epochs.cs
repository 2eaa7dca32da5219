using Akka.Actor;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Protocol;

/// <summary>Starts an epoch: every island anew from the snapshot at <paramref name="Generation"/>.</summary>
/// <param name="Ranges">Where the islands run, by their numbers.</param>
internal sealed record Assignment(int Epoch, int Generation, IslandRange[] Ranges) : IMessage;

/// <summary>Islands with consecutive numbers, and the node that hosts them.</summary>
internal sealed record IslandRange(IActorRef Host, int First, int Count)
{
    public bool Contains(int island) => island >= First && island < First + Count;
}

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

/// <summary>How far one node's islands have come in one epoch.</summary>
/// <param name="Reached">The last snapshot point that all of them have passed.</param>
/// <param name="StalledAt">The unconfirmed migration generations at which all of them were stalled.</param>
/// <param name="ImprovedAt">The last generation in which any of them improved.</param>
/// <param name="Islands">For display only: the lasting history travels with the snapshots.</param>
/// <param name="Migrations">Those since the last report, likewise for display only.</param>
internal sealed record EpochProgress(
    int Epoch,
    int Reached,
    int[] StalledAt,
    int ImprovedAt,
    WorkCounters Work,
    HistoryRow[] Islands,
    MigrationRow[] Migrations
);

/// <summary>Work done, summed over islands and evaluators.</summary>
internal sealed record WorkCounters(
    long Generations,
    long Evaluations,
    double BusySeconds,
    long Migrations,
    long MigrantBytes
)
{
    public static WorkCounters Zero { get; } = new(0, 0, 0, 0, 0);

    public static WorkCounters operator +(WorkCounters left, WorkCounters right) =>
        new(
            left.Generations + right.Generations,
            left.Evaluations + right.Evaluations,
            left.BusySeconds + right.BusySeconds,
            left.Migrations + right.Migrations,
            left.MigrantBytes + right.MigrantBytes
        );

    public static WorkCounters operator -(WorkCounters left, WorkCounters right) =>
        new(
            left.Generations - right.Generations,
            left.Evaluations - right.Evaluations,
            left.BusySeconds - right.BusySeconds,
            left.Migrations - right.Migrations,
            left.MigrantBytes - right.MigrantBytes
        );
}
