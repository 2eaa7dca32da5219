using Akka.Actor;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Islands;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Sweeps;

namespace WindIslands.Cluster.Hosting;

/// <summary>
/// A worker's actor. It stands for a <see cref="Node"/>, or for a <see cref="SweepNode"/> once the seed node turns out
/// to hold a sweep, and passes messages between that and its parent.
/// </summary>
internal sealed class WorkerNode : ReceiveActor
{
    private IActorRef _node;
    private bool _isInSweep;
    private Node.Leave? _leave;

    public WorkerNode(string name, int threads, IActorRef coordinatorProxy, WorkerSession session)
    {
        var runNode = Props.Create(() => new Node(name, threads, coordinatorProxy, prepared: null, session));
        _node = Context.ActorOf(runNode, "run");

        Receive<Node.SweepFound>(found =>
            JoinSweep(Props.Create(() => new SweepNode(name, threads, found.Coordinator, session)))
        );
        Receive<Node.Leave>(OnLeave);
        ReceiveAny(news => Context.Parent.Tell(news));
    }

    protected override SupervisorStrategy SupervisorStrategy() => Supervision.Escalate;

    private void OnLeave(Node.Leave leave)
    {
        _leave = leave;
        _node.Tell(leave);
    }

    private void JoinSweep(Props sweepNode)
    {
        if (_isInSweep)
            return;

        _isInSweep = true;
        Context.Stop(_node);
        _node = Context.ActorOf(sweepNode, "sweep");
        if (_leave is not null)
            _node.Tell(_leave);
    }
}
