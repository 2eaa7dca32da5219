namespace WindIslands.Cluster.Protocol;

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
