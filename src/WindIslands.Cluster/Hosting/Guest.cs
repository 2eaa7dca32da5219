using System.Threading.Channels;
using Akka.Actor;

namespace WindIslands.Cluster.Hosting;

/// <summary>
/// A worker's or monitor's stay in a cluster, from joining to leaving. Akka never readmits a member that was removed, so
/// each stay has an actor system of its own.
/// </summary>
internal sealed class Guest : IAsyncDisposable
{
    /// <summary>Joining takes several exchanges on cold code. A loaded machine needs more patience than a member has.</summary>
    private const int JoiningAllowance = 3;

    private readonly Channel<object> _news = Channel.CreateUnbounded<object>();
    private readonly Akka.Cluster.Cluster _cluster;
    private readonly ActorSystem _system;
    private readonly IActorRef _keeper;
    private bool _hasHeard;

    private Guest(ActorSystem system, Address seed, Func<ActorSystem, Props> actor)
    {
        (_system, _cluster) = (system, Akka.Cluster.Cluster.Get(system));
        _cluster.JoinSeedNodes([seed]);
        _keeper = system.ActorOf(
            Props.Create<Keeper>(actor(system), (Action<object>)(item => _news.Writer.TryWrite(item))),
            "host"
        );
        system.WhenTerminated.ContinueWith(_ => _news.Writer.TryComplete(), TaskScheduler.Default);
    }

    public Endpoint Address => Network.AddressOf(_system);

    /// <summary>Waits for as long as it takes for a seed to answer, and joins it.</summary>
    /// <param name="actor">Makes the actor whose messages to its parent <see cref="Next"/> returns.</param>
    public static async Task<Guest> Join(
        Network network,
        Endpoint seed,
        string role,
        Func<ActorSystem, Props> actor,
        Action<string> say,
        CancellationToken cancel
    )
    {
        network.RefuseIfExposed(network.Listen ?? seed);
        var finder = new SeedFinder(network, seed);
        for (var told = ""; ; await Task.Delay(TimeSpan.FromMilliseconds(500), cancel))
        {
            if (await finder.Find(cancel) is var (advertised, ownAddress))
            {
                // Beside a seed that other machines join, this member needs an address that they can reach too.
                if (seed.IsLoopback && !advertised.IsLoopback)
                    return await Join(network, advertised, role, actor, say, cancel);

                var system = network.Start(network.Listen ?? new(ownAddress, 0), () => ownAddress, role);
                return new(
                    system,
                    Akka.Actor.Address.Parse($"akka.{network.Transport}://{system.Name}@{advertised}"),
                    actor
                )
                {
                    Seed = advertised,
                };
            }

            if (finder.Obstacle != told)
                say($"Waiting for a seed node at {seed} ({told = finder.Obstacle}).");
        }
    }

    /// <summary>The address that the seed gives as its own.</summary>
    public required Endpoint Seed { get; init; }

    public void Tell(object message) => _keeper.Tell(message, ActorRefs.NoSender);

    /// <returns>Null when the coordinator has been silent for too long, or this member was removed.</returns>
    public async Task<object?> Next(CancellationToken cancel)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        silence.CancelAfter(Timing.Of(_system).RejoinAfter * (_hasHeard ? 1 : JoiningAllowance));
        try
        {
            var item = await _news.Reader.ReadAsync(silence.Token);
            _hasHeard = true;
            if (item is Exception fault)
                Faults.Rethrow(new(fault));
            return _cluster.IsTerminated ? null : item;
        }
        catch (Exception fault)
            when (fault is ChannelClosedException or OperationCanceledException && !cancel.IsCancellationRequested)
        {
            return null;
        }
    }

    /// <summary>What to tell the user when the seed answered the greeting, but nothing after it.</summary>
    public string Unheard() =>
        $"The seed does not answer this node. This machine must reach it at {Seed}, and every node must reach this one at {Address}: "
        + "check firewalls and --advertise. Trying again.";

    /// <summary>Tells the cluster, so that the others need not find out.</summary>
    public Task Leave() => Task.WhenAny(_cluster.LeaveAsync(), Task.Delay(TimeSpan.FromSeconds(2)));

    public async ValueTask DisposeAsync() => await Keeper.Stop(_system);
}
