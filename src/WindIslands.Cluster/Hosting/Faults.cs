using System.Runtime.ExceptionServices;
using Akka.Actor;

namespace WindIslands.Cluster.Hosting;

/// <summary>
/// The search is deterministic, so an actor that was restarted would only fail again. A fault travels up and ends the
/// process instead: on a worker the others take over, and on the seed the last checkpoint remains.
/// </summary>
internal static class Faults
{
    public static SupervisorStrategy Escalate { get; } = new OneForOneStrategy(_ => Directive.Escalate);

    public static SupervisorStrategy ReportTo(Action<Exception> report) =>
        new OneForOneStrategy(fault =>
        {
            report(fault is ActorInitializationException ? fault.GetBaseException() : fault);
            return Directive.Stop;
        });

    public static void Rethrow(Status.Failure failure) => ExceptionDispatchInfo.Throw(failure.Cause.GetBaseException());
}
