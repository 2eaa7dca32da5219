using Akka.Actor;

namespace WindIslands.Cluster.Hosting;

internal static class ActorSystemShutdown
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(3);

    /// <summary>Stops an actor system without waiting out an evaluator's long job or a dead peer.</summary>
    public static Task TerminatePromptly(this ActorSystem system) =>
        Task.WhenAny(system.Terminate(), Task.Delay(Timeout));
}
