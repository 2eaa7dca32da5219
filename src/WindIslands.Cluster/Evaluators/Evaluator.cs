using Akka.Actor;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Evaluators;

/// <summary>Does the islands' jobs on a thread of its own, one job to a message. A node has one for each core.</summary>
internal sealed class Evaluator(JobQueue queue, Evolution evolution) : UntypedActor
{
    private Workspace? _workspace;

    public static object Work { get; } = new();

    protected override void PreStart() => Self.Tell(Work);

    protected override void OnReceive(object message)
    {
        if (queue.DoNext(Self, _workspace ??= evolution.NewWorkspace()))
            Self.Tell(Work);
    }
}
