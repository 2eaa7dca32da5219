using Akka.Actor;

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

    /// <summary>Takes other nodes' jobs. Null until the node has the study.</summary>
    public IActorRef? JobServer { get; init; }

    /// <summary>How many jobs its evaluators have run, for its own islands or for others.</summary>
    public long JobsDone { get; init; }
}

/// <summary>Whether a node can take islands. It only ever moves down this list, so a late report can be told.</summary>
internal enum Availability
{
    /// <summary>It is still fetching the study.</summary>
    Preparing,
    Ready,

    /// <summary>It has asked to hand its islands over.</summary>
    Leaving,
}

/// <summary>One membership of a worker process. A worker that loses contact joins again in another.</summary>
/// <param name="Process">Drawn at random when the process starts.</param>
/// <param name="Number">Rises with each session of that process.</param>
/// <param name="SecondsUp">How long the process had been running when the session began.</param>
internal sealed record WorkerSession(long Process, int Number, double SecondsUp);

/// <summary>The outcome of a short calculation on a run's study. Machines that agree on it search alike.</summary>
/// <param name="Digest">A hash of every bit of the results.</param>
/// <param name="Machine">
/// The processor, system and runtime in words. It explains a difference, and decides nothing.
/// </param>
internal sealed record ArithmeticProof(ulong Digest, string Machine)
{
    public bool AgreesWith(ArithmeticProof other) => Digest == other.Digest;

    /// <summary>Why the machine of this proof cannot take part in a run.</summary>
    public string ExplainRefusal(ArithmeticProof ofSeedNode) =>
        $"it computes differently from the seed node, and would change the result. It has {Machine}; "
        + $"the seed node has {ofSeedNode.Machine}. Give both the same system and .NET settings, or leave it out";
}

/// <summary>Tells a node that the coordinator is there.</summary>
/// <param name="Standbys">The addresses at which the run may go on if it is not.</param>
internal sealed record KeepAlive(string[] Standbys) : IMessage
{
    /// <summary>Where the node may send its islands' jobs.</summary>
    public SpareCores[] SpareCores { get; init; } = [];
}

/// <summary>Tells a worker or a standby that it cannot take part in this run.</summary>
internal sealed record Refusal(string Reason) : IMessage;

/// <summary>The node is no longer needed: the run is over, or it asked to leave and its islands are safe.</summary>
internal sealed record Dismissal : IMessage;

/// <summary>From a worker that is about to exit with a fault. A <see cref="Dismissal"/> answers it.</summary>
internal sealed record WorkerFailure(WorkerSession Session, string Reason) : IMessage
{
    /// <summary>Keeps the message, and the status that quotes it, within a frame.</summary>
    public const int LongestReason = 400;

    public static WorkerFailure Of(WorkerSession session, Exception fault) => new(session, Describe(fault));

    /// <summary>Without a full stop.</summary>
    public static string Describe(Exception fault)
    {
        var reason =
            fault is OutOfMemoryException
                ? "it ran out of memory. Give it more, or fewer --threads"
                : $"{fault.GetType().Name}: {fault.Message.TrimEnd('.')}";
        return reason[..Math.Min(reason.Length, LongestReason)];
    }
}
