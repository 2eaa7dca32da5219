using System.Runtime.ExceptionServices;
using Akka.Actor;

namespace WindIslands.Cluster.Actors;

/// <summary>
/// The search is deterministic, so an actor that was restarted would only fail again. A fault travels up and ends the
/// process instead: on a worker the others take over, and on the seed node the last checkpoint remains.
/// </summary>
internal static class Supervision
{
    public static SupervisorStrategy Escalate { get; } = new OneForOneStrategy(_ => Directive.Escalate);

    public static SupervisorStrategy StopAndReport(Action<Exception> report) =>
        new OneForOneStrategy(fault =>
        {
            report(fault is ActorInitializationException ? fault.GetBaseException() : fault);
            return Directive.Stop;
        });

    /// <summary>Throws what a piped task or an actor threw, with its original stack trace.</summary>
    public static void Rethrow(Status.Failure failure) => ExceptionDispatchInfo.Throw(failure.Cause.GetBaseException());
}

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
