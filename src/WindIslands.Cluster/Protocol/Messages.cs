using Akka.Actor;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Protocol;

/// <summary>
/// What may cross the network. Each message states how things stand and is repeated until it has had its effect, so one
/// that is lost, late or doubled changes nothing. After any change here, raise <c>protocol</c> in hocon/cluster.conf.
/// </summary>
internal interface IMessage;

/// <summary>From a node to the coordinator, at every tick and whenever its islands have all reached a mark.</summary>
/// <param name="Progress">Null until the node has been given islands.</param>
internal sealed record Report(string Name, int Threads, Standing Standing, Progress? Progress) : IMessage;

internal enum Standing
{
    Preparing,
    Ready,
    Leaving,
}

/// <summary>How far one node's islands have come in one attempt.</summary>
/// <param name="Reached">The last mark that all of them have passed.</param>
/// <param name="Stalled">The unconfirmed migration generations at which all of them were stalled.</param>
/// <param name="ImprovedAt">The last generation in which any of them improved.</param>
/// <param name="Islands">For display only, as is <paramref name="Migrations"/>: the lasting record travels with the cuts.</param>
internal sealed record Progress(
    int Attempt,
    int Reached,
    int[] Stalled,
    int ImprovedAt,
    Effort Effort,
    HistoryRow[] Islands,
    MigrationRow[] Migrations
);

/// <summary>Work done, summed over islands and evaluators.</summary>
internal sealed record Effort(
    long Generations,
    long Evaluations,
    double BusySeconds,
    long Migrations,
    long MigrantBytes
)
{
    public static Effort None { get; } = new(0, 0, 0, 0, 0);

    public Effort Plus(Effort other, int sign = 1) =>
        new(
            Generations + sign * other.Generations,
            Evaluations + sign * other.Evaluations,
            BusySeconds + sign * other.BusySeconds,
            Migrations + sign * other.Migrations,
            MigrantBytes + sign * other.MigrantBytes
        );

    public Effort Minus(Effort other) => Plus(other, -1);
}

/// <summary>Tells a node that has nothing to do that the coordinator is there.</summary>
internal sealed record Welcome : IMessage;

/// <summary>Starts an attempt: every island anew from the cut at <paramref name="Generation"/>, on these nodes.</summary>
internal sealed record Assignment(int Attempt, int Generation, Berth[] Berths) : IMessage;

/// <summary>A stretch of the ring and the node that hosts it.</summary>
internal sealed record Berth(IActorRef Node, int First, int Count);

/// <summary>How far the islands may run, and what they may forget.</summary>
/// <param name="Sequence">Rises with every change within an attempt.</param>
/// <param name="Marks">The generations ahead at which islands keep their state. None passes the last.</param>
/// <param name="Confirmed">The last mark that every island has passed. The run can stop there at any moment.</param>
/// <param name="Gathering">The generation of the latest cut asked for.</param>
/// <param name="Gathered">The generation of the latest cut that the coordinator holds.</param>
internal sealed record Pace(int Attempt, int Sequence, int[] Marks, int Confirmed, int Gathering, int Gathered)
    : IMessage;

/// <summary>The node is no longer needed: the run is over, or it asked to leave and its islands are safe.</summary>
internal sealed record Dismissal : IMessage;

/// <summary>Asks for the pieces of a parcel from an offset on.</summary>
internal sealed record Fetch(Parcel Parcel, int Offset) : IMessage;

internal sealed record Piece(Parcel Parcel, int Offset, int Total, byte[] Bytes) : IMessage;

/// <summary>Names bytes that may be too many for one message. Equal names mean equal bytes.</summary>
/// <param name="Island">The sender of migrants, or the first island of a berth.</param>
internal sealed record Parcel(Cargo Cargo, int Attempt, int Generation, int Island)
{
    public static Parcel Study { get; } = new(Cargo.Study, 0, 0, 0);
}

internal enum Cargo
{
    Study,
    Snapshot,
    Migrants,
}
