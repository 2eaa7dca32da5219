using System.Diagnostics;
using WindIslands.Cluster.Islands;
using WindIslands.Cluster.Networking;
using WindIslands.Cluster.Protocol;
using WindIslands.Farm;

namespace WindIslands.Cluster.Hosting;

/// <summary>Lends this machine's cores to whatever run the seed node holds, one run after another.</summary>
internal sealed class Worker(Network network, IReadOnlyList<Endpoint> seedNodes, int threads, Action<string> say)
{
    private static readonly TimeSpan HandOverTimeout = TimeSpan.FromSeconds(20);

    /// <summary>A seed node that has ended its run answers for a moment longer, and must not be joined again.</summary>
    private static readonly TimeSpan RejoinDelay = TimeSpan.FromSeconds(1);

    private readonly SeedNodeFinder _finder = new(network, seedNodes);
    private readonly long _process = Random.Shared.NextInt64();
    private readonly Stopwatch _uptime = Stopwatch.StartNew();
    private int _sessions;

    /// <summary>Returns when stopped, after handing its islands over.</summary>
    public async Task Serve(CancellationToken stopped)
    {
        try
        {
            while (true)
            {
                await ServeOneSession(stopped);
                await Task.Delay(RejoinDelay, stopped);
            }
        }
        catch (OperationCanceledException) when (stopped.IsCancellationRequested)
        {
            say("Stopped.");
        }
    }

    private async Task ServeOneSession(CancellationToken stopped)
    {
        var route = await _finder.Find(say, stopped);
        _sessions++;
        var identity = new WorkerSession(_process, _sessions, _uptime.Elapsed.TotalSeconds);
        await using var session = new ClusterSession(network, route, threads, identity);
        using var gaveUp = new CancellationTokenSource();
        await using var onStop = stopped.Register(() =>
        {
            session.Tell(new Node.Leave());
            gaveUp.CancelAfter(session.HasHeardCoordinator ? HandOverTimeout : TimeSpan.Zero);
        });

        var isDismissed = await FollowNodeOrExplain(session, gaveUp.Token);
        if (!isDismissed)
        {
            say(session.ExplainSilence());
        }
        else if (stopped.IsCancellationRequested)
        {
            say("Handed over all islands.");
            await session.Leave();
        }
        else
        {
            say("The run is over.");
            _finder.ForgetStandbys();
        }
    }

    /// <summary>As <see cref="FollowNode"/>, but the cluster hears of whatever ends this process.</summary>
    private async Task<bool> FollowNodeOrExplain(ClusterSession session, CancellationToken cancel)
    {
        try
        {
            return await FollowNode(session, cancel);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            await session.ReportFailure(fault);
            await session.Leave();
            throw;
        }
    }

    /// <summary>Tells the user what becomes of the node.</summary>
    /// <returns>True when it is dismissed, and false if contact was lost first.</returns>
    private async Task<bool> FollowNode(ClusterSession session, CancellationToken cancel)
    {
        var hasJoined = false;
        Node.IslandsAssigned? lastAssigned = null;
        while (await session.NextMessage(cancel) is { } message)
        {
            if (!hasJoined)
                say($"Joined {session.SeedNodeAddress} as {session.Address} with {Plural.Of(threads, "core")}.");
            hasJoined = true;

            switch (message)
            {
                case Node.Dismissed:
                    return true;
                case Node.Refused refused:
                    throw new InputException(
                        $"The seed node at {session.SeedNodeAddress} refused this node: {refused.Reason}."
                    );
                case Node.StandbysNamed standbys:
                    _finder.Learn(standbys.Addresses);
                    break;
                case Node.IslandsAssigned assigned when assigned != lastAssigned:
                    say($"Hosting {Plural.Of(assigned.Islands, "island")} of {assigned.Study}.");
                    lastAssigned = assigned;
                    break;
                case Node.ServingJobs serving:
                    say($"Running jobs of {serving.Study} for other nodes' islands.");
                    break;
            }
        }

        return false;
    }
}
