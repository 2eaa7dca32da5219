using Akka;
using Akka.Actor;

namespace WindIslands.Cluster.Networking;

/// <summary>
/// Akka.Remote answers a failed outgoing TLS handshake with a coordinated shutdown, and has no setting against that
/// (akka.net#7839). A dead peer behind a tunnel is enough, so the shutdown is aborted in its first phase.
/// </summary>
/// <remarks>
/// A system gets one coordinated shutdown. After an aborted one, a worker that leaves or is removed ends by the
/// time-outs of its session instead.
/// </remarks>
internal static class ShutdownGuard
{
    /// <summary>Needs <c>recover = off</c> for that phase, which cluster.conf sets.</summary>
    public static void Install(ActorSystem system)
    {
        var shutdown = CoordinatedShutdown.Get(system);
        shutdown.AddTask(CoordinatedShutdown.PhaseBeforeServiceUnbind, "only-when-out-of-the-cluster", Decide);

        // The reason that a handshake gives is private to Akka, so the others are named.
        Task<Done> Decide() =>
            shutdown.ShutdownReason
                is CoordinatedShutdown.ClusterLeavingReason
                    or CoordinatedShutdown.ClusterDowningReason
                ? Task.FromResult(Done.Instance)
                : Task.FromException<Done>(new OperationCanceledException($"Going on: {shutdown.ShutdownReason}"));
    }
}
