using Akka.Actor;
using WindIslands.Search;
using WindIslands.Search.Problems;

namespace WindIslands.Cluster.Evaluators;

/// <summary>Does the islands' jobs on a thread of its own, one to a message. A node has one for each core.</summary>
internal sealed class Evaluator : ReceiveActor
{
    private Workspace? _workspace;

    public Evaluator(JobQueue queue, Evolution evolution) =>
        Receive<DoNextJob>(_ =>
        {
            _workspace ??= evolution.NewWorkspace();
            if (queue.TryDoNext(Self, _workspace))
                Self.Tell(DoNextJob.Instance);
        });

    protected override void PreStart() => Self.Tell(DoNextJob.Instance);
}

/// <summary>Tells an evaluator to take a job from its node's queue.</summary>
internal sealed record DoNextJob
{
    public static DoNextJob Instance { get; } = new();
}
