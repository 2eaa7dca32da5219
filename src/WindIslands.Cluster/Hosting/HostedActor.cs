using System.Threading.Channels;
using Akka.Actor;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Following;
using WindIslands.Cluster.Networking;

namespace WindIslands.Cluster.Hosting;

/// <summary>One actor in an actor system of its own, as plain code sees it. Disposing of it stops the system.</summary>
internal sealed class HostedActor : IAsyncDisposable
{
    private readonly Channel<object> _messages = Channel.CreateUnbounded<object>();
    private readonly ActorSystem _system;
    private readonly IActorRef _guardian;

    public HostedActor(ActorSystem system, Props actor)
    {
        _system = system;
        var guardian = Guardian.Of(actor, passOut: message => _messages.Writer.TryWrite(message));
        _guardian = system.ActorOf(guardian, Guardian.Name);
        system.WhenTerminated.ContinueWith(_ => _messages.Writer.TryComplete(), TaskScheduler.Default);
    }

    /// <summary>Starts a monitor's or a standby's actor, which joins no cluster.</summary>
    /// <param name="follower">Makes it from the address of the seed node's relay.</param>
    public static HostedActor Following(Network network, SeedNodeProbe.Route route, Func<ICanTell, Props> follower)
    {
        var system = network.StartBeside(route);
        var relay = new RootActorPath(network.AkkaAddressOf(route.Advertised)) / "user" / FollowerRelay.Name;
        return new(system, follower(system.ActorSelection(relay)));
    }

    public void Tell(object message) => _guardian.Tell(message, ActorRefs.NoSender);

    /// <summary>What the actor next tells its parent. A fault that stops it is thrown here.</summary>
    /// <returns>Null if the system has stopped.</returns>
    public async Task<object?> NextMessage(CancellationToken cancel)
    {
        if (!await _messages.Reader.WaitToReadAsync(cancel))
            return null;
        var message = await _messages.Reader.ReadAsync(cancel);
        if (message is Status.Failure failure)
            Supervision.Rethrow(failure);
        return message;
    }

    public async ValueTask DisposeAsync() => await _system.TerminatePromptly();
}

internal static class ActorSystemShutdown
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(3);

    /// <summary>Stops an actor system without waiting out an evaluator's long job or a dead peer.</summary>
    public static Task TerminatePromptly(this ActorSystem system) =>
        Task.WhenAny(system.Terminate(), Task.Delay(Timeout));
}
