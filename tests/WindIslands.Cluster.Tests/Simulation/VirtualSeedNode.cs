using Akka.Actor;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Following;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Islands;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;

namespace WindIslands.Cluster.Tests.Simulation;

/// <summary>The actors of a <see cref="SeedNode"/>, without Akka's membership.</summary>
internal sealed class VirtualSeedNode
{
    private readonly World _world;
    private readonly IActorRef _node;
    private readonly TaskCompletionSource<RunResult> _result = new();
    private readonly TaskCompletionSource _followersServed = new();
    private int _lastEvent;

    public VirtualSeedNode(
        World world,
        string machine,
        PreparedStudy prepared,
        Checkpoint start,
        int threads = 1,
        int minNodes = 1
    )
    {
        _world = world;
        Machine = machine;
        Prepared = prepared;
        world.Note(machine, $"seed node from generation {start.Snapshot.Generation}");
        world.SeedNodes.Add(this);
        var study = EncodedStudy.Of(prepared);
        Relay = world.Start(machine, Props.Create(() => new FollowerRelay(study, _followersServed)));
        var request = new RunRequest(prepared, start, threads) { Watch = OnStatus, MinNodes = minNodes };
        var link = new ClusterLink(study, Relay);
        Coordinator = world.Start(
            machine,
            Props.Create(() => new Coordinator(request, link, _result, CancellationToken.None))
        );
        var node = Props.Create(() => new Node($"{machine}:1", threads, Coordinator, prepared, session: null));
        _node = world.StartHosted(machine, node, _ => { });
        _followersServed.Task.ContinueWith(
            _ => Stop(),
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default
        );
    }

    public string Machine { get; }

    public PreparedStudy Prepared { get; }

    public IActorRef Coordinator { get; }

    public IActorRef Relay { get; }

    public bool IsUp { get; private set; } = true;

    public bool WasKilled { get; private set; }

    public RunStatus Status { get; private set; }

    public Task<RunResult> Result => _result.Task;

    public void Kill()
    {
        _world.Note(Machine, "killed");
        WasKilled = true;
        Stop();
    }

    private void Stop()
    {
        IsUp = false;
        _world.Kill(Coordinator);
        _world.Kill(Relay);
        _world.Kill(_node);
    }

    private void OnStatus(RunStatus status)
    {
        Status = status;
        Relay.Tell(status, Coordinator);
        // The closing events hold the coordinator's real processor time, which no seed fixes.
        foreach (var item in status.Events.Where(item => item.Number > _lastEvent && status.Phase != Phase.Over))
        {
            _world.Note(Machine, item.Text);
            _lastEvent = item.Number;
        }
    }
}
