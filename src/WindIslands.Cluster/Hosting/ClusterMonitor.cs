using Akka.Actor;
using Akka.Cluster.Tools.PublishSubscribe;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Hosting;

/// <summary>Follows a run from elsewhere. The coordinator does not know of it, so its death disturbs nothing.</summary>
internal sealed class ClusterMonitor(Network network, Endpoint seed, Action<RunStatus> show, Action<string> say)
{
    /// <summary>Returns when the run is over, or when stopped. It outlasts a seed that dies and is resumed.</summary>
    public async Task Follow(CancellationToken stopped)
    {
        try
        {
            for (var isOver = false; !isOver; )
            {
                await using var guest = await Guest.Join(
                    network,
                    seed,
                    "console",
                    _ => Props.Create<Subscriber>(),
                    say,
                    stopped
                );
                isOver = await Stay(guest, stopped);
            }
        }
        catch (OperationCanceledException) when (stopped.IsCancellationRequested)
        {
            // A monitor has nothing to save.
        }
    }

    private async Task<bool> Stay(Guest guest, CancellationToken stopped)
    {
        var hasJoined = false;
        try
        {
            while (await guest.Next(stopped) is RunStatus status)
            {
                hasJoined = true;
                show(status);
                if (status.Phase == Phase.Over)
                    return true;
            }
        }
        catch (OperationCanceledException)
        {
            await guest.Leave();
            throw;
        }

        say(hasJoined ? "Lost contact with the seed." : guest.Unheard());
        return false;
    }

    private sealed class Subscriber : ReceiveActor
    {
        public Subscriber() => Receive<RunStatus>(status => Context.Parent.Tell(status));

        protected override void PreStart() =>
            DistributedPubSub.Get(Context.System).Mediator.Tell(new Subscribe(RunStatus.Topic, Self));
    }
}
