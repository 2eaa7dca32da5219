using Akka.Actor;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Following;
using WindIslands.Cluster.Networking;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Hosting;

/// <summary>
/// Follows a run from elsewhere. It is no member of the cluster, and needs to reach the seed node alone.
/// </summary>
internal sealed class ClusterMonitor(
    Network network,
    IReadOnlyList<Endpoint> seedNodes,
    Action<RunStatus> show,
    Action<string> say
)
{
    private readonly SeedNodeFinder _finder = new(network, seedNodes);
    private RunStatus? _latest;

    /// <summary>
    /// Returns when the run is over, or when stopped. It follows a seed node that is resumed or replaced.
    /// </summary>
    /// <exception cref="IOException">The run was lost, and has not come back.</exception>
    public async Task Follow(CancellationToken stopped)
    {
        try
        {
            var route = await _finder.Find(say, stopped);
            while (!await ShowStatuses(route, stopped))
                route = await FindAgain(stopped);
        }
        catch (OperationCanceledException) when (stopped.IsCancellationRequested)
        {
            // A monitor has nothing to save.
        }
    }

    /// <returns>True if the run is over, and false if contact was lost first.</returns>
    private async Task<bool> ShowStatuses(SeedNodeProbe.Route route, CancellationToken stopped)
    {
        await using var follower = HostedActor.Following(network, route, relay =>
            Props.Create(() => new StatusFollower(relay))
        );
        while (await follower.NextMessage(stopped) is RunStatus status)
        {
            _latest = status;
            _finder.Learn(status.Standbys);
            show(status);
            if (status.Phase == Phase.Over)
                return true;
        }
        var wasStopping = _latest is { IsInterrupted: true } or { Phase: Phase.Stopping, Standbys: [] };
        say(wasStopping ? "The seed node went away while it was ending the run." : "Lost contact with the seed node.");
        return wasStopping;
    }

    private static string Describe(RunStatus status) =>
        status.Sweep is { } sweep
            ? $"after {sweep.Ended} of {sweep.Count} scenarios"
            : $"at generation {status.Generation}";

    private async Task<SeedNodeProbe.Route> FindAgain(CancellationToken stopped)
    {
        if (_latest is null)
            return await _finder.Find(say, stopped);
        var patience = new Timing(network.Hocon.Cluster).GiveUpAfter;
        return await _finder.TryFind(patience, say, stopped)
            ?? throw new IOException(
                $"No seed node has answered for {patience.TotalSeconds:0} s. The run was last seen "
                    + $"{Describe(_latest)}, and has ended or is cut off. See the seed node's own log."
            );
    }
}
