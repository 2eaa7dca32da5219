using Akka.Actor;

namespace WindIslands.Cluster.Actors;

/// <summary>
/// Stands between one actor and plain code. It forwards messages to the actor, and passes out both what the actor tells
/// its parent and, as a <see cref="Status.Failure"/>, the fault that stops it.
/// </summary>
internal sealed class Guardian(Props child, Action<object> passOut) : UntypedActor
{
    public const string Name = "guardian";

    private readonly IActorRef _child = Context.ActorOf(child, "node");

    public static Props Of(Props child, Action<object> passOut) => Props.Create(() => new Guardian(child, passOut));

    protected override SupervisorStrategy SupervisorStrategy() =>
        Supervision.StopAndReport(fault => passOut(new Status.Failure(fault)));

    protected override void OnReceive(object message)
    {
        if (Sender.Equals(_child))
            passOut(message);
        else
            _child.Forward(message);
    }
}
