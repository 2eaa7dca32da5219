using Akka.Actor;
using Akka.Cluster.Tools.PublishSubscribe;
using Akka.Cluster.Tools.Singleton;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Following;
using WindIslands.Cluster.Islands;
using WindIslands.Cluster.Networking;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;
using WindIslands.Cluster.Sweeps;

namespace WindIslands.Cluster.Hosting;

/// <summary>The process that holds a run or a sweep: a coordinator and a node, alone or as a cluster's first member.</summary>
internal sealed class SeedNode : IAsyncDisposable
{
    private const string CoordinatorName = "coordinator";

    /// <summary>Lets the dismissals get on their way before the system stops.</summary>
    private static readonly TimeSpan FlushDelay = TimeSpan.FromMilliseconds(200);

    /// <summary>The longest that a run's end waits for a standby that is still fetching it.</summary>
    private static readonly TimeSpan FollowersTimeout = TimeSpan.FromMinutes(1);

    private readonly ActorSystem _system;
    private readonly TaskCompletionSource<RunResult> _result = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _followersServed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private Task? _work;
    private Task? _closing;

    private SeedNode(ActorSystem system, Endpoint? address)
    {
        _system = system;
        Address = address;
    }

    /// <summary>What workers join. Null when alone.</summary>
    public Endpoint? Address { get; }

    private string NodeName => Address?.ToString() ?? "this process";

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
        var coordinator = Address is null ? StartAlone(request, interrupted) : StartInCluster(request, interrupted);

        var node = Props.Create(() =>
            new Node(NodeName, request.Threads, coordinator, request.Prepared, session: null)
        );
        _system.ActorOf(Guardian.Of(node, EndRunOnFailure), Guardian.Name);
        _work = _result.Task;
        return _result.Task;
    }

    /// <summary>Call once, in place of <see cref="Run"/>.</summary>
    /// <param name="interrupted">Ends the scenarios at work early, and keeps the others from starting.</param>
    public async Task<SweepLink> StartSweep(SweepRequest request, CancellationToken interrupted)
    {
        var link = new SweepLink(hasWorkers: Address is not null);
        _work = link.Ended;
        if (Address is null)
        {
            _system.ActorOf(SweepCoordinatorOf(request), CoordinatorName);
        }
        else
        {
            StartRelay(study: null);
            StartSingleton(SweepCoordinatorOf(request with { Watch = ShowAndPublish(request.Watch) }));
        }

        await link.Ready;
        return link;

        Props SweepCoordinatorOf(SweepRequest sweep) =>
            Props.Create(() => new SweepCoordinator(sweep, NodeName, link, interrupted));
    }

    /// <summary>Begins what disposing waits for, so that workers do not rejoin a run that is over meanwhile.</summary>
    public Task BeginClosing() => _closing ??= Close();

    public ValueTask DisposeAsync() => new(BeginClosing());

    private async Task Close()
    {
        if (Address is not null && _work is { IsCompletedSuccessfully: true })
        {
            await Task.WhenAny(_followersServed.Task, Task.Delay(FollowersTimeout));
            await Task.Delay(FlushDelay);
        }
        await _system.TerminatePromptly();
    }

    private void EndRunOnFailure(object message)
    {
        if (message is Status.Failure failure)
            _result.TrySetException(failure.Cause);
    }

    private IActorRef StartAlone(RunRequest request, CancellationToken interrupted) =>
        _system.ActorOf(CoordinatorOf(request, cluster: null, interrupted), CoordinatorName);

    private IActorRef StartInCluster(RunRequest request, CancellationToken interrupted)
    {
        var study = EncodedStudy.Of(request.Prepared);
        var cluster = new ClusterLink(study, StartRelay(study));
        StartSingleton(CoordinatorOf(request with { Watch = ShowAndPublish(request.Watch) }, cluster, interrupted));
        return FindCoordinator(_system);
    }

    private IActorRef StartRelay(EncodedStudy? study)
    {
        var relay = _system.ActorOf(Props.Create(() => new FollowerRelay(study, _followersServed)), FollowerRelay.Name);
        DistributedPubSub.Get(_system).Mediator.Tell(new Subscribe(RunStatus.Topic, relay));
        return relay;
    }

    private void StartSingleton(Props coordinator)
    {
        var settings = ClusterSingletonManagerSettings.Create(_system);
        _system.ActorOf(ClusterSingletonManager.Props(coordinator, settings), CoordinatorName);
    }

    private Action<RunStatus> ShowAndPublish(Action<RunStatus>? show)
    {
        var mediator = DistributedPubSub.Get(_system).Mediator;
        return status =>
        {
            show?.Invoke(status);
            mediator.Tell(new Publish(RunStatus.Topic, status));
        };
    }

    private Props CoordinatorOf(RunRequest request, ClusterLink? cluster, CancellationToken interrupted) =>
        Props.Create(() => new Coordinator(request, cluster, _result, interrupted));
}
