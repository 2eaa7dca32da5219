using Akka.Actor;

namespace WindIslands.Cluster.Hosting;

/// <summary>Passes out to plain code what an actor tells its parent, and the fault that ends it.</summary>
internal sealed class Keeper(Props props, Action<object> passOut) : UntypedActor
{
    private readonly IActorRef _child = Context.ActorOf(props, "node");

    /// <summary>Stops an actor system without waiting out an evaluator's long job or a dead peer.</summary>
    public static Task Stop(ActorSystem system) =>
        Task.WhenAny(system.Terminate(), Task.Delay(TimeSpan.FromSeconds(3)));

    protected override SupervisorStrategy SupervisorStrategy() => Faults.ReportTo(passOut);

    protected override void OnReceive(object message)
    {
        if (Sender.Equals(_child))
            passOut(message);
        else
            _child.Forward(message);
    }
}
