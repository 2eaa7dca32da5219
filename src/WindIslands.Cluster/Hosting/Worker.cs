using Akka.Actor;
using WindIslands.Cluster.Islands;
using WindIslands.Farm;

namespace WindIslands.Cluster.Hosting;

/// <summary>Lends this machine's cores to whatever run the seed holds, one run after another.</summary>
internal sealed class Worker(Network network, Endpoint seed, int threads, Action<string> say)
{
    private static readonly TimeSpan HandOverPatience = TimeSpan.FromSeconds(20);

    /// <summary>Returns when stopped, after handing its islands over.</summary>
    public async Task Serve(CancellationToken stopped)
    {
        try
        {
            while (true)
            {
                await using (var guest = await Guest.Join(network, seed, "worker", NewNode, say, stopped))
                    await Stay(guest, stopped);

                // A seed that has ended its run answers for a moment longer.
                await Task.Delay(TimeSpan.FromSeconds(1), stopped);
            }
        }
        catch (OperationCanceledException) when (stopped.IsCancellationRequested)
        {
            say("Stopped.");
        }
    }

    private Props NewNode(ActorSystem system) =>
        Props.Create<Node>(Network.AddressOf(system).ToString(), threads, SeedNode.FindCoordinator(system), null);

    private async Task Stay(Guest guest, CancellationToken stopped)
    {
        using var gaveUp = new CancellationTokenSource();
        var hasJoined = false;
        await using var onStop = stopped.Register(() =>
        {
            guest.Tell(new Node.Leave());
            gaveUp.CancelAfter(hasJoined ? HandOverPatience : TimeSpan.Zero);
        });

        Node.Hosting? hosting = null;
        while (await guest.Next(gaveUp.Token) is { } news)
        {
            if (!hasJoined)
                say($"Joined {seed} as {guest.Address} with {Plural.Of(threads, "core")}.");
            hasJoined = true;
            switch (news)
            {
                case Node.Hosting now when now != hosting:
                    say($"Hosting {Plural.Of((hosting = now).Islands, "island")} of {now.Study}.");
                    break;
                case Node.Dismissed when stopped.IsCancellationRequested:
                    say("Handed over all islands.");
                    await guest.Leave();
                    return;
                case Node.Dismissed:
                    say("The run is over.");
                    return;
            }
        }

        say(hasJoined ? "Lost contact with the seed." : guest.Unheard());
    }
}
