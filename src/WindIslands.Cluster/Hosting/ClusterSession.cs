using System.Threading.Channels;
using Akka.Actor;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Networking;

namespace WindIslands.Cluster.Hosting;

/// <summary>
/// A worker's or monitor's membership of a cluster, from joining to leaving. Akka never readmits a member that was
/// removed, so each session has an actor system of its own.
/// </summary>
internal sealed class ClusterSession : IAsyncDisposable
{
    /// <summary>Joining takes several exchanges on cold code, so the first message may take this much longer.</summary>
    private const int JoiningTimeoutFactor = 3;

    private static readonly TimeSpan LeaveTimeout = TimeSpan.FromSeconds(2);

    private readonly Channel<object> _messages = Channel.CreateUnbounded<object>();
    private readonly ActorSystem _system;
    private readonly Akka.Cluster.Cluster _cluster;
    private readonly Endpoint _seedNode;
    private readonly IActorRef _guardian;

    private ClusterSession(ActorSystem system, string transport, Endpoint seedNode, Func<ActorSystem, Props> actor)
    {
        _system = system;
        _seedNode = seedNode;
        _cluster = Akka.Cluster.Cluster.Get(system);
        _cluster.JoinSeedNodes([Akka.Actor.Address.Parse($"akka.{transport}://{system.Name}@{seedNode}")]);
        var guardian = Guardian.Of(actor(system), passOut: message => _messages.Writer.TryWrite(message));
        _guardian = system.ActorOf(guardian, Guardian.Name);
        system.WhenTerminated.ContinueWith(_ => _messages.Writer.TryComplete(), TaskScheduler.Default);
    }

    /// <summary>This member's own.</summary>
    public Endpoint Address => Network.AddressOf(_system);

    /// <summary>True once <see cref="NextMessage"/> has returned one.</summary>
    public bool HasHeardCoordinator { get; private set; }

    /// <summary>Waits for as long as it takes for a seed node to answer, and joins it.</summary>
    /// <param name="actor">Makes the actor whose messages to its parent <see cref="NextMessage"/> returns.</param>
    public static async Task<ClusterSession> Join(
        Network network,
        Endpoint seedNode,
        string role,
        Func<ActorSystem, Props> actor,
        Action<string> say,
        CancellationToken cancel
    )
    {
        network.RefuseIfExposed(network.Listen ?? seedNode);
        var route = await new SeedNodeProbe(network, seedNode).WaitForAnswer(say, cancel);

        // Beside a seed node that other machines join, this member needs an address that they can reach too.
        if (seedNode.IsLoopback && !route.Advertised.IsLoopback)
            return await Join(network, route.Advertised, role, actor, say, cancel);

        var listen = network.Listen ?? new Endpoint(route.OwnHost, Endpoint.AnyPort);
        var system = network.Start(listen, () => route.OwnHost, role);
        return new(system, network.Transport, route.Advertised, actor);
    }

    /// <summary>Sends a message to the session's actor.</summary>
    public void Tell(object message) => _guardian.Tell(message, ActorRefs.NoSender);

    /// <returns>Null when the coordinator has been silent for too long, or this member was removed.</returns>
    public async Task<object?> NextMessage(CancellationToken cancel)
    {
        var rejoinAfter = Timing.Of(_system).RejoinAfter;
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        timeout.CancelAfter(HasHeardCoordinator ? rejoinAfter : rejoinAfter * JoiningTimeoutFactor);
        try
        {
            var message = await _messages.Reader.ReadAsync(timeout.Token);
            if (message is Status.Failure failure)
                Supervision.Rethrow(failure);
            if (_cluster.IsTerminated)
                return null;

            HasHeardCoordinator = true;
            return message;
        }
        catch (Exception fault) when (IsSilence(fault) && !cancel.IsCancellationRequested)
        {
            return null;
        }

        static bool IsSilence(Exception fault) => fault is ChannelClosedException or OperationCanceledException;
    }

    /// <summary>What to tell the user when <see cref="NextMessage"/> has returned null.</summary>
    public string ExplainSilence()
    {
        if (HasHeardCoordinator)
            return "Lost contact with the seed.";
        return $"The seed does not answer this node. This machine must reach it at {_seedNode}, "
            + $"and every node must reach this one at {Address}: check firewalls and --advertise. Trying again.";
    }

    /// <summary>Tells the cluster, so that the others need not find out.</summary>
    public Task Leave() => Task.WhenAny(_cluster.LeaveAsync(), Task.Delay(LeaveTimeout));

    public async ValueTask DisposeAsync() => await _system.TerminatePromptly();
}
