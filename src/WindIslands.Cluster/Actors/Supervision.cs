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
