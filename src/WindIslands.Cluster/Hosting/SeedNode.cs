using Akka.Actor;
using Akka.Cluster.Tools.PublishSubscribe;
using Akka.Cluster.Tools.Singleton;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Islands;
using WindIslands.Cluster.Networking;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;

namespace WindIslands.Cluster.Hosting;

/// <summary>The process that holds a run: a coordinator and a node, alone or as a cluster's first member.</summary>
internal sealed class SeedNode : IAsyncDisposable
{
    private const string CoordinatorName = "coordinator";

    /// <summary>Lets the last status and the dismissals get on their way before the system stops.</summary>
    private static readonly TimeSpan FlushDelay = TimeSpan.FromMilliseconds(200);

    private readonly ActorSystem _system;

    private SeedNode(ActorSystem system, Endpoint? address)
    {
        _system = system;
        Address = address;
    }

    /// <summary>What workers join. Null when alone.</summary>
    public Endpoint? Address { get; }

    /// <summary>Opens no port.</summary>
    public static SeedNode Alone(Hocon hocon) => new(ActorSystem.Create("windislands", hocon.Local), address: null);

    public static SeedNode Listening(Network network, Endpoint listen)
    {
        var system = network.Start(listen, Endpoint.OwnAddress, Roles.SeedNode, Roles.Console);
        var cluster = Akka.Cluster.Cluster.Get(system);
        cluster.Join(cluster.SelfAddress);
        system.ActorOf(Props.Create<AutoDowner>(), "auto-downer");
        return new(system, Network.AddressOf(system));
    }

    /// <summary>Starts a proxy through which any member of the cluster reaches the coordinator.</summary>
    public static IActorRef FindCoordinator(ActorSystem member)
    {
        var settings = ClusterSingletonProxySettings.Create(member);
        return member.ActorOf(ClusterSingletonProxy.Props($"/user/{CoordinatorName}", settings), "proxy");
    }

    /// <summary>Call once.</summary>
    /// <param name="interrupted">Ends the run early, with a result like any other.</param>
    /// <exception cref="Farm.InputException">The study is too large to be sent to workers.</exception>
    public Task<RunResult> Run(RunRequest request, CancellationToken interrupted)
    {
        var result = new TaskCompletionSource<RunResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        var coordinator = StartCoordinator(request, result, interrupted);

        var name = Address?.ToString() ?? "this process";
        var node = Props.Create(() => new Node(name, request.Threads, coordinator, request.Prepared));
        _system.ActorOf(Guardian.Of(node, EndRunOnFailure), Guardian.Name);
        return result.Task;

        void EndRunOnFailure(object message)
        {
            if (message is Status.Failure failure)
                result.TrySetException(failure.Cause);
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (Address is not null)
            await Task.Delay(FlushDelay);
        await _system.TerminatePromptly();
    }

    private IActorRef StartCoordinator(
        RunRequest request,
        TaskCompletionSource<RunResult> result,
        CancellationToken interrupted
    )
    {
        var isAlone = Address is null;
        var watched = isAlone ? request : WithStatusToMonitors(request);
        var forWorkers = isAlone ? null : EncodedStudy.Of(request.Prepared);
        var coordinator = Props.Create(() => new Coordinator(watched, forWorkers, result, interrupted));
        if (isAlone)
            return _system.ActorOf(coordinator, CoordinatorName);

        var settings = ClusterSingletonManagerSettings.Create(_system);
        _system.ActorOf(ClusterSingletonManager.Props(coordinator, settings), CoordinatorName);
        return FindCoordinator(_system);
    }

    private RunRequest WithStatusToMonitors(RunRequest request)
    {
        var mediator = DistributedPubSub.Get(_system).Mediator;
        return request with { Watch = ShowAndPublish };

        void ShowAndPublish(RunStatus status)
        {
            request.Watch?.Invoke(status);
            mediator.Tell(new Publish(RunStatus.Topic, status));
        }
    }
}
