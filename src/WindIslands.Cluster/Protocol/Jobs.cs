using Akka.Actor;

namespace WindIslands.Cluster.Protocol;

/// <summary>Cores of another node that its own islands leave idle, and the actor that takes jobs for them.</summary>
internal sealed record SpareCores(IActorRef Server, int Cores)
{
    /// <summary>Keeps one host's list of them within a frame.</summary>
    public const int MostNodes = 256;
}

/// <summary>From a host to a node with spare cores. It is never repeated, since the host can do without.</summary>
/// <param name="SentAt">Seconds on the host's clock, which the reply brings back.</param>
internal sealed record JobRequest(JobSlice Job, double SentAt) : IMessage;

/// <param name="HeldSeconds">From the job's arrival to this reply. The rest of the round trip is the link's.</param>
internal sealed record JobReply(JobSlice Result, double SentAt, double HeldSeconds, double RunSeconds) : IMessage;

/// <summary>The job has gone to another evaluator, so it need not be started.</summary>
internal sealed record JobWithdrawal(long Number) : IMessage;

/// <summary>As much of an encoded job or result as one message holds, which is mostly all of it.</summary>
/// <param name="Number">Of the job. A host never gives two the same, whatever their epochs.</param>
internal sealed record JobSlice(long Number, int Offset, int WholeLength, byte[] Bytes);
