using Akka.Actor;
using Akka.Cluster.Tools.PublishSubscribe;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Networking;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Hosting;

/// <summary>Follows a run from elsewhere. The coordinator does not know of it, so its death disturbs nothing.</summary>
internal sealed class ClusterMonitor(Network network, Endpoint seedNode, Action<RunStatus> show, Action<string> say)
{
    /// <summary>Returns when the run is over, or when stopped. It outlasts a seed node that is resumed.</summary>
    public async Task Follow(CancellationToken stopped)
    {
        try
        {
            var isOver = false;
            while (!isOver)
            {
                await using var session = await Join(stopped);
                isOver = await ShowStatuses(session, stopped);
            }
        }
        catch (OperationCanceledException) when (stopped.IsCancellationRequested)
        {
            // A monitor has nothing to save.
        }
    }

    private Task<ClusterSession> Join(CancellationToken stopped) =>
        ClusterSession.Join(network, seedNode, Roles.Console, _ => Props.Create<Subscriber>(), say, stopped);

    /// <returns>True if the run is over, and false if contact was lost first.</returns>
    private async Task<bool> ShowStatuses(ClusterSession session, CancellationToken stopped)
    {
        try
        {
            while (await session.NextMessage(stopped) is RunStatus status)
            {
                show(status);
                if (status.Phase == Phase.Over)
                    return true;
            }
        }
        catch (OperationCanceledException)
        {
            await session.Leave();
            throw;
        }

        say(session.ExplainSilence());
        return false;
    }

    private sealed class Subscriber : ReceiveActor
    {
        public Subscriber() => Receive<RunStatus>(status => Context.Parent.Tell(status));

        protected override void PreStart() =>
            DistributedPubSub.Get(Context.System).Mediator.Tell(new Subscribe(RunStatus.Topic, Self));
    }
}
