using Akka.Actor;
using WindIslands.Search;
using WindIslands.Search.Problems;

namespace WindIslands.Cluster.Evaluators;

/// <summary>
/// Does jobs on a thread of its own, one to a message. A node has one for each core. A job's result is handed in with
/// the next message, so that a simulation can let the job's time pass between the two.
/// </summary>
internal sealed class Evaluator : ReceiveActor
{
    private Workspace? _workspace;
    private Action? _handIn;

    public Evaluator(JobQueue queue, Evolution evolution) =>
        Receive<DoNextJob>(_ =>
        {
            _workspace ??= evolution.NewWorkspace();
            _handIn?.Invoke();
            _handIn = queue.DoNext(Self, _workspace);
            if (_handIn is not null)
                Self.Tell(DoNextJob.Instance);
        });

    protected override void PreStart() => Self.Tell(DoNextJob.Instance);
}

/// <summary>Tells an evaluator to take a job from its node's queue.</summary>
internal sealed record DoNextJob
{
    public static DoNextJob Instance { get; } = new();
}
