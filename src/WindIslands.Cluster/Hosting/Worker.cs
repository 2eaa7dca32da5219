using Akka.Actor;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Islands;
using WindIslands.Cluster.Networking;
using WindIslands.Farm;

namespace WindIslands.Cluster.Hosting;

/// <summary>Lends this machine's cores to whatever run the seed node holds, one run after another.</summary>
internal sealed class Worker(Network network, Endpoint seedNode, int threads, Action<string> say)
{
    private static readonly TimeSpan HandOverTimeout = TimeSpan.FromSeconds(20);

    /// <summary>A seed node that has ended its run answers for a moment longer, and must not be joined again.</summary>
    private static readonly TimeSpan RejoinDelay = TimeSpan.FromSeconds(1);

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
        await using var session = await ClusterSession.Join(network, seedNode, Roles.Worker, NewNode, say, stopped);
        using var gaveUp = new CancellationTokenSource();
        await using var onStop = stopped.Register(() =>
        {
            session.Tell(new Node.Leave());
            gaveUp.CancelAfter(session.HasHeardCoordinator ? HandOverTimeout : TimeSpan.Zero);
        });

        var isDismissed = await FollowNode(session, gaveUp.Token);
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
        }
    }

    private Props NewNode(ActorSystem system)
    {
        var name = Network.AddressOf(system).ToString();
        var coordinator = SeedNode.FindCoordinator(system);
        return Props.Create(() => new Node(name, threads, coordinator, prepared: null));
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
                say($"Joined {seedNode} as {session.Address} with {Plural.Of(threads, "core")}.");
            hasJoined = true;

            if (message is Node.Dismissed)
                return true;
            if (message is Node.IslandsAssigned assigned && assigned != lastAssigned)
            {
                say($"Hosting {Plural.Of(assigned.Islands, "island")} of {assigned.Study}.");
                lastAssigned = assigned;
            }
        }

        return false;
    }
}
