using Akka.Actor;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Islands;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;
using WindIslands.Cluster.Sweeps;

namespace WindIslands.Cluster.Tests.Simulation;

/// <summary>A real <see cref="SweepCoordinator"/> and real workers' actors, under a model of those who start them.</summary>
internal sealed class VirtualSweep
{
    private readonly World _world;
    private readonly IActorRef _coordinator;
    private int _lastEvent;
    private int _machines;

    public VirtualSweep(World world, int scenarios, int minNodes = 1)
    {
        _world = world;
        string[] names = [.. Enumerable.Range(1, scenarios).Select(number => $"s{number}")];
        var request = new SweepRequest("tiny", names, Threads: 1) { MinNodes = minNodes, Watch = OnStatus };
        _coordinator = world.Start(
            "seed",
            Props.Create(() => new SweepCoordinator(request, "seed:1", Link, CancellationToken.None))
        );
    }

    public SweepLink Link { get; } = new(hasWorkers: true);

    public List<Task<RunResult>> Results { get; } = [];

    public List<Worker> Workers { get; } = [];

    public bool IsOver => Results.TrueForAll(result => result.IsCompleted) || Link.Ended.IsCompleted;

    /// <param name="forWorkers">What they fetch, if not the study itself.</param>
    public void Add(PreparedStudy prepared, RunLimits limits, EncodedStudy forWorkers = null)
    {
        var result = new TaskCompletionSource<RunResult>();
        Results.Add(result.Task);
        var request = new RunRequest(prepared, Checkpoint.First(prepared, command: "", limits), Threads: 0);
        var study = forWorkers ?? EncodedStudy.Of(prepared);
        _coordinator.Tell(
            new ScenarioRun(Results.Count, request, study, result, OnStart: () => { }),
            ActorRefs.NoSender
        );
    }

    public Worker StartWorker(int threads)
    {
        _machines++;
        Workers.Add(new(_world, $"worker{_machines}", threads, _coordinator));
        return Workers[^1];
    }

    public void RunToEnd()
    {
        Assert.True(
            _world.Time.RunUntil(() => IsOver, atMost: TimeSpan.FromMinutes(20)),
            $"It did not end.\n{_world.Log}"
        );
        Assert.Null(Link.Ended.Exception);
        Assert.Null(_world.Fault);
    }

    private void OnStatus(RunStatus status)
    {
        foreach (var item in status.Events.Where(item => item.Number > _lastEvent))
        {
            _world.Note("seed", item.Text);
            _lastEvent = item.Number;
        }
    }

    internal sealed class Worker
    {
        private readonly World _world;
        private readonly int _threads;
        private readonly IActorRef _sweep;
        private WorkerSession _session;
        private IActorRef _node;

        public Worker(World world, string machine, int threads, IActorRef sweep)
        {
            (_world, Machine, _threads, _sweep) = (world, machine, threads, sweep);
            _session = new(world.Time.Random.NextInt64(), Number: 0, SecondsUp: 0);
            JoinAfresh();
        }

        public string Machine { get; }

        public bool IsUp { get; private set; } = true;

        public void JoinAfresh()
        {
            if (_node is not null)
                _world.Kill(_node);

            var session = _session = _session with { Number = _session.Number + 1 };
            var node = Props.Create(() => new WorkerNode($"{Machine}:{session.Number}", _threads, _sweep, session));
            _node = _world.StartHosted(Machine, node, OnMessage);
        }

        public void Kill()
        {
            _world.Note(Machine, "ended");
            _world.Kill(_node);
            IsUp = false;
        }

        public void Fail()
        {
            _sweep.Tell(new WorkerFailure(_session, "a simulated fault"), _node);
            Kill();
        }

        public void Leave() => _node.Tell(new Node.Leave(), ActorRefs.NoSender);

        private void OnMessage(object message)
        {
            if (message is Node.Dismissed && IsUp)
                Kill();
        }
    }
}
