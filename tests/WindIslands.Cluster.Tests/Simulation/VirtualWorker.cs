using Akka.Actor;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Islands;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Tests.Simulation;

/// <summary>A real <see cref="Node"/>, under a model of the sessions that <see cref="Worker"/> starts.</summary>
internal sealed class VirtualWorker
{
    public const int MostThreads = 3;

    /// <summary>Preparing a study takes most of a schedule's real time, so the others share the seed node's.</summary>
    private const double ShareThatFetchTheStudy = 0.1;

    private readonly World _world;
    private readonly HashSet<string> _known;
    private readonly long _process;
    private readonly int _threads;
    private readonly TimeSpan _startedAt;
    private IActorRef _node;
    private WorkerSession _session;
    private IActorRef _coordinator;
    private TimeSpan _heardAt;
    private bool _isLeaving;

    public VirtualWorker(World world, string machine, IEnumerable<string> seedNodes, int? threads = null)
    {
        (_world, Machine, _known) = (world, machine, [.. seedNodes]);
        _process = world.Time.Random.NextInt64();
        _threads = threads ?? world.Time.Random.Next(1, MostThreads + 1);
        _startedAt = Now;
        world.Note(machine, "worker started");
        Poll();
    }

    public string Machine { get; }

    public bool IsUp { get; private set; } = true;

    private TimeSpan Now => _world.Time.MonotonicClock;

    public void Kill()
    {
        _world.Note(Machine, "killed");
        IsUp = false;
        EndSession();
    }

    public void Fail()
    {
        _coordinator?.Tell(new WorkerFailure(_session, "a simulated fault"), _node);
        Kill();
    }

    public void Leave()
    {
        _isLeaving = true;
        _node?.Tell(new Node.Leave(), ActorRefs.NoSender);
    }

    /// <summary>As after the seed node was suspended: it starts afresh before it has been missed.</summary>
    public void GiveUp() => EndSession();

    private void Poll()
    {
        if (Now - _heardAt > _world.Timing.RejoinAfter)
            EndSession();
        if (_node is null && _isLeaving)
            IsUp = false;
        if (!IsUp)
            return;
        if (_node is null && _world.Probe(Machine, _known) is { } seedNode)
            StartSession(seedNode);
        _world.Time.After(TimeSpan.FromSeconds(1), Poll);
    }

    private void StartSession(VirtualSeedNode seedNode)
    {
        var session = new WorkerSession(_process, (_session?.Number ?? 0) + 1, (Now - _startedAt).TotalSeconds);
        (_session, _coordinator, _heardAt) = (session, seedNode.Coordinator, Now);
        var name = $"{Machine}:{session.Number}";
        var prepared = _world.Time.Random.NextDouble() < ShareThatFetchTheStudy ? null : seedNode.Prepared;
        var node = Props.Create(() => new Node(name, _threads, _coordinator, prepared, session));
        _node = _world.StartHosted(Machine, node, OnMessage);
    }

    private void OnMessage(object message)
    {
        _heardAt = Now;
        if (message is Node.StandbysNamed standbys)
            _known.UnionWith(standbys.Addresses);
        if (message is Node.ServingJobs)
            _world.Note(Machine, "serving jobs");
        if (message is Node.Dismissed)
            EndSession();
    }

    private void EndSession()
    {
        if (_node is not null)
            _world.Kill(_node);
        (_node, _coordinator) = (null, null);
    }
}
