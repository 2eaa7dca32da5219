using Akka.Actor;
using WindIslands.Cluster.Evaluators;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Parcels;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Islands;

/// <summary>
/// One process's share of one run: its evaluators, and the islands that the coordinator gives it. The seed, a worker and
/// a run in a single process all have the same. It tells its parent what becomes of it, as <see cref="News"/>.
/// </summary>
internal sealed class Node : ReceiveActor, IWithTimers
{
    private readonly string _name;
    private readonly int _threads;
    private readonly IActorRef _proxy;
    private readonly JobQueue _queue = new();
    private readonly Downloads _downloads = new(Context.Self);
    private IActorRef? _coordinator;
    private PreparedStudy? _prepared;
    private int _attempt;
    private IActorRef? _archipelago;
    private bool _isLeaving;

    /// <param name="proxy">Reaches the coordinator until that has answered.</param>
    /// <param name="known">Null on a worker, which fetches it.</param>
    public Node(string name, int threads, IActorRef proxy, PreparedStudy? known)
    {
        (_name, _threads, _proxy) = (name, threads, proxy);
        if (known is not null)
            Prepare(known);

        Receive<Tick>(tick =>
        {
            _downloads.Remind();
            _archipelago?.Tell(tick);
            Report(null);
        });
        Receive<PreparedStudy>(Prepare);
        Receive<Progress>(Report);
        Receive<Leave>(_ => _isLeaving = true);
        Receive<Status.Failure>(failure => Faults.Rethrow(failure));

        // A node serves one coordinator. A seed that was restarted at the same address is another, with another run.
        Receive<IMessage>(Obey, _ => _coordinator is null || _coordinator.Equals(Sender));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), Timing.Of(Context.System).Tick);
        Report(null);
    }

    protected override SupervisorStrategy SupervisorStrategy() => Faults.Escalate;

    private void Obey(IMessage order)
    {
        if (_coordinator is null)
        {
            _coordinator = Sender;
            if (_prepared is null)
                _downloads.Start(Parcel.Study, _coordinator);
        }

        Context.Parent.Tell(order is Dismissal ? new Dismissed() : new Heard());
        switch (order)
        {
            case Piece piece when _downloads.Take(piece) is { } bytes:
                OwnThread.Run(() => PreparedStudy.Decode(bytes)).PipeTo(Self);
                break;
            case Assignment assignment when assignment.Attempt > _attempt && _prepared is not null:
                Host(assignment, _prepared);
                break;
            case Pace or Fetch:
                _archipelago?.Forward(order);
                break;
        }
    }

    private void Prepare(PreparedStudy ready)
    {
        _prepared = ready;
        for (var i = 0; i < _threads; i++)
            Context.ActorOf(
                Props.Create<Evaluator>(_queue, ready.Evolution).WithDispatcher(OwnThread.Dispatcher),
                $"evaluator-{i}"
            );
    }

    private void Host(Assignment assignment, PreparedStudy ready)
    {
        if (_archipelago is not null)
            Context.Stop(_archipelago);
        _attempt = assignment.Attempt;
        var berth = assignment.Berths.FirstOrDefault(berth => berth.Node.Equals(Self));
        _archipelago = berth is null
            ? null
            : Context.ActorOf(
                Props.Create<Archipelago>(ready, _queue, assignment, berth, _coordinator),
                Archipelago.Name(_attempt)
            );
        Context.Parent.Tell(new Hosting(ready.Study.Name, berth?.Count ?? 0));
    }

    private void Report(Progress? progress)
    {
        var standing =
            _isLeaving ? Standing.Leaving
            : _prepared is null ? Standing.Preparing
            : Standing.Ready;
        (_coordinator ?? _proxy).Tell(new Report(_name, _threads, standing, progress));
    }

    /// <summary>Asks the node to hand its islands over. <see cref="Dismissed"/> follows when it has.</summary>
    internal sealed record Leave;

    internal abstract record News;

    internal sealed record Heard : News;

    internal sealed record Hosting(string Study, int Islands) : News;

    internal sealed record Dismissed : News;
}
