using Akka.Actor;
using Akka.Cluster.Tools.PublishSubscribe;
using Akka.Cluster.Tools.Singleton;
using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Islands;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Hosting;

/// <summary>The process that holds a run: a coordinator and a node, either alone or as the first member of a cluster.</summary>
internal sealed class SeedNode : IAsyncDisposable
{
    private const string CoordinatorName = "coordinator";

    private readonly ActorSystem _system;

    private SeedNode(ActorSystem system, Endpoint? address) => (_system, Address) = (system, address);

    /// <summary>What workers join. Null when alone.</summary>
    public Endpoint? Address { get; }

    /// <summary>Opens no port.</summary>
    public static SeedNode Alone(Hocon hocon) => new(ActorSystem.Create("windislands", hocon.Local), null);

    public static SeedNode Listening(Network network, Endpoint listen)
    {
        var system = network.Start(listen, Endpoint.OwnAddress, "seed", "console");
        var cluster = Akka.Cluster.Cluster.Get(system);
        cluster.Join(cluster.SelfAddress);
        system.ActorOf(Props.Create<Doorman>(), "doorman");
        return new(system, Network.AddressOf(system));
    }

    public static IActorRef FindCoordinator(ActorSystem member) =>
        member.ActorOf(
            ClusterSingletonProxy.Props($"/user/{CoordinatorName}", ClusterSingletonProxySettings.Create(member)),
            "proxy"
        );

    /// <summary>Call once.</summary>
    /// <param name="interrupted">Ends the run early, with a result like any other.</param>
    public Task<RunResult> Run(RunRequest mission, CancellationToken interrupted)
    {
        var result = new TaskCompletionSource<RunResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        IActorRef coordinator;
        if (Address is null)
        {
            coordinator = _system.ActorOf(Props.Create<Coordinator>(mission, result, interrupted), CoordinatorName);
        }
        else
        {
            var mediator = DistributedPubSub.Get(_system).Mediator;
            var published = mission with
            {
                Watch = mission.Watch + (status => mediator.Tell(new Publish(RunStatus.Topic, status))),
            };
            var singleton = Props.Create<Coordinator>(published, result, interrupted);
            _system.ActorOf(
                ClusterSingletonManager.Props(singleton, ClusterSingletonManagerSettings.Create(_system)),
                CoordinatorName
            );
            coordinator = FindCoordinator(_system);
        }

        var node = Props.Create<Node>(
            Address?.ToString() ?? "this process",
            mission.Threads,
            coordinator,
            mission.Prepared
        );
        _system.ActorOf(Props.Create<Keeper>(node, (Action<object>)(news => Fail(result, news))), "host");
        return result.Task;
    }

    public async ValueTask DisposeAsync()
    {
        // Lets the last status and the dismissals get on their way.
        if (Address is not null)
            await Task.Delay(200);
        await Keeper.Stop(_system);
    }

    private static void Fail(TaskCompletionSource<RunResult> result, object news)
    {
        if (news is Exception fault)
            result.TrySetException(fault);
    }
}
