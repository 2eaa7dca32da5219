using Akka.Actor;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Islands;
using WindIslands.Cluster.Networking;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Hosting;

/// <summary>
/// A worker's membership of a cluster, from joining to leaving. Akka never readmits a member that was removed, so each
/// session has an actor system of its own.
/// </summary>
internal sealed class ClusterSession : IAsyncDisposable
{
    /// <summary>Joining takes several exchanges on cold code, so the first message may take this much longer.</summary>
    private const int JoiningTimeoutFactor = 3;

    private static readonly TimeSpan LeaveTimeout = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan FailureReportTimeout = TimeSpan.FromSeconds(2);

    private readonly Akka.Cluster.Cluster _cluster;
    private readonly TimeSpan _rejoinAfter;
    private readonly WorkerSession _session;
    private readonly IActorRef _coordinator;
    private readonly HostedActor _node;

    /// <summary>Joins a seed node that has just answered, with a <see cref="Node"/> of so many threads.</summary>
    public ClusterSession(Network network, SeedNodeProbe.Route route, int threads, WorkerSession session)
    {
        var system = network.StartBeside(route, Roles.Worker);
        _session = session;
        _rejoinAfter = Timing.Of(system).RejoinAfter;
        _cluster = Akka.Cluster.Cluster.Get(system);
        _cluster.JoinSeedNodes([network.AkkaAddressOf(route.Advertised)]);
        _coordinator = SeedNode.FindCoordinator(system);
        SeedNodeAddress = route.Advertised;
        Address = Network.AddressOf(system);
        var name = Address.ToString();
        _node = new(system, Props.Create(() => new WorkerNode(name, threads, _coordinator, session)));
    }

    /// <summary>This member's own.</summary>
    public Endpoint Address { get; }

    public Endpoint SeedNodeAddress { get; }

    /// <summary>True once <see cref="NextMessage"/> has returned one.</summary>
    public bool HasHeardCoordinator { get; private set; }

    /// <summary>Sends a message to the node.</summary>
    public void Tell(object message) => _node.Tell(message);

    /// <summary>What the node next tells its parent. A fault that stops it is thrown here.</summary>
    /// <returns>Null when the coordinator has been silent for too long, or this member was removed.</returns>
    public async Task<object?> NextMessage(CancellationToken cancel)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        timeout.CancelAfter(HasHeardCoordinator ? _rejoinAfter : _rejoinAfter * JoiningTimeoutFactor);
        try
        {
            var message = await _node.NextMessage(timeout.Token);
            if (message is null || _cluster.IsTerminated)
                return null;
            HasHeardCoordinator = true;
            return message;
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return null;
        }
    }

    /// <summary>What to tell the user when <see cref="NextMessage"/> has returned null.</summary>
    public string ExplainSilence()
    {
        if (HasHeardCoordinator)
            return "Lost contact with the seed node.";
        return $"The seed node does not answer this node. This machine must reach it at {SeedNodeAddress}, "
            + $"and every node must reach this one at {Address}: check firewalls and --advertise. Trying again.";
    }

    /// <summary>Tells the seed node's user why this worker is about to exit, if the seed node still answers.</summary>
    public Task ReportFailure(Exception fault) =>
        Task.WhenAny(_coordinator.Ask(WorkerFailure.Of(_session, fault), FailureReportTimeout));

    /// <summary>Tells the cluster, so that the others need not find out.</summary>
    public Task Leave() => Task.WhenAny(_cluster.LeaveAsync(), Task.Delay(LeaveTimeout));

    public ValueTask DisposeAsync() => _node.DisposeAsync();
}
