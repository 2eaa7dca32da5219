using Akka.Actor;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Blobs;
using WindIslands.Cluster.Evaluators;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;

namespace WindIslands.Cluster.Islands;

/// <summary>
/// One process's share of one run: its evaluators, and the islands that the coordinator gives it. The seed node, a
/// worker and a run in a single process all have the same. It tells its parent <see cref="CoordinatorHeard"/>,
/// <see cref="IslandsAssigned"/>, <see cref="ServingJobs"/>, <see cref="StandbysNamed"/>, <see cref="Refused"/>,
/// <see cref="Dismissed"/> and <see cref="SweepFound"/>.
/// </summary>
internal sealed class Node : TickingActor
{
    private readonly string _name;

    private readonly IActorRef _coordinatorProxy;
    private readonly WorkerSession? _session;
    private readonly JobQueue _queue = new(Context.System.Scheduler);
    private readonly StudyDownload _download = new(Context.Self);
    private IActorRef? _coordinator;
    private ArithmeticProof? _proof;
    private PreparedStudy? _prepared;
    private int _threads;
    private int _evaluators;
    private int _epoch;
    private IActorRef? _islandGroup;
    private IActorRef? _jobServer;
    private IActorRef? _jobRouter;
    private bool _isLeaving;

    /// <param name="coordinatorProxy">Reaches the coordinator until that has answered.</param>
    /// <param name="prepared">Null on a worker, which fetches it.</param>
    /// <param name="session">Null on the seed node.</param>
    public Node(string name, int threads, IActorRef coordinatorProxy, PreparedStudy? prepared, WorkerSession? session)
    {
        _session = session;
        _name = name;
        _threads = threads;
        _coordinatorProxy = coordinatorProxy;
        if (prepared is not null)
            StartEvaluators(prepared);

        Receive<StudyPrepared>(OnStudyPrepared);
        Receive<EpochProgress>(Report);
        Receive<Leave>(_ => _isLeaving = true);
        Receive<GrowTo>(OnGrowTo);
        Receive<JobServer.FirstJobCame>(_ => Context.Parent.Tell(new ServingJobs(_prepared!.Study.Name)));
        Receive<Status.Failure>(Supervision.Rethrow);
        Receive<IMessage>(OnCoordinatorMessage, shouldHandle: _ => IsFromOwnCoordinator());
    }

    protected override void PreStart()
    {
        base.PreStart();
        Report(progress: null);
    }

    protected override SupervisorStrategy SupervisorStrategy() => Supervision.Escalate;

    /// <summary>A node serves the first that answers. One restarted at the same address has another run.</summary>
    private bool IsFromOwnCoordinator() => _coordinator is null || _coordinator.Equals(Sender);

    protected override void OnTick()
    {
        _download.RetryIdle();
        _islandGroup?.Tell(new Tick());
        Report(progress: null);
    }

    private void OnCoordinatorMessage(IMessage message)
    {
        if (_coordinator is null)
        {
            _coordinator = Sender;
            if (_prepared is null)
                _download.Start(_coordinator);
        }

        Context.Parent.Tell(NewsOf(message));
        switch (message)
        {
            case Chunk chunk:
                OnStudyChunk(chunk);
                break;
            case Assignment assignment:
                OnAssignment(assignment, _coordinator);
                break;
            case KeepAlive keepAlive:
                UseSpareCores(keepAlive.SpareCores);
                break;
            case Watermark or ChunkRequest:
                _islandGroup?.Forward(message);
                break;
        }
    }

    private static object NewsOf(IMessage message) =>
        message switch
        {
            Dismissal => new Dismissed(),
            Refusal refusal => new Refused(refusal.Reason),
            LeaseList => new SweepFound(Context.Sender),
            KeepAlive keepAlive => new StandbysNamed(keepAlive.Standbys),
            _ => new CoordinatorHeard(),
        };

    /// <summary>Reports go on, however long the study takes to fetch and prepare.</summary>
    private void OnStudyChunk(Chunk chunk)
    {
        if (_download.Accept(chunk) is { } encoded)
            DedicatedThread.Run(Context.System, () => Prepare(encoded)).PipeTo(Self);
    }

    private static StudyPrepared Prepare(EncodedStudy encoded)
    {
        var prepared = encoded.Prepare();
        return new(prepared, prepared.Proof);
    }

    private void OnStudyPrepared(StudyPrepared study)
    {
        _proof = study.Proof;
        StartEvaluators(study.Prepared);
        Report(progress: null);
    }

    private void OnGrowTo(GrowTo growth)
    {
        _threads = Math.Max(_threads, growth.Threads);
        if (_prepared is not null)
            StartEvaluators(_prepared);
    }

    private void StartEvaluators(PreparedStudy prepared)
    {
        _prepared = prepared;
        var evaluator = Props.Create(() => new Evaluator(_queue, prepared.Evolution));
        for (; _evaluators < _threads; _evaluators++)
            Context.ActorOf(evaluator.WithDispatcher(DedicatedThread.Dispatcher), $"evaluator-{_evaluators}");
        _jobServer ??= Context.ActorOf(Props.Create(() => new JobServer(_queue, prepared.Evolution.JobCodec)), "jobs");
    }

    /// <summary>Without any, jobs go straight to the queue and cost no message.</summary>
    private void UseSpareCores(SpareCores[] spare)
    {
        if (spare.Length > 0)
            _jobRouter ??= Context.ActorOf(Props.Create(() => new JobRouter(_queue, _threads)), "router");
        _jobRouter?.Tell(new JobRouter.Cores(_threads, spare));
        _queue.Router = spare.Length > 0 ? _jobRouter : null;
    }

    private void OnAssignment(Assignment assignment, IActorRef coordinator)
    {
        if (assignment.Epoch <= _epoch || _prepared is null)
            return;

        _epoch = assignment.Epoch;
        if (_islandGroup is not null)
            Context.Stop(_islandGroup);
        _islandGroup = null;

        var ownRange = assignment.Ranges.FirstOrDefault(range => range.Host.Equals(Self));
        if (ownRange is not null)
        {
            var group = Props.Create(() => new IslandGroup(_prepared, _queue, assignment, ownRange, coordinator));
            _islandGroup = Context.ActorOf(group, IslandGroup.Name(_epoch));
        }

        Context.Parent.Tell(new IslandsAssigned(_prepared.Study.Name, ownRange?.Count ?? 0));
    }

    private void Report(EpochProgress? progress)
    {
        var recipient = _coordinator ?? _coordinatorProxy;
        recipient.Tell(
            new NodeReport(_name, _threads, CurrentAvailability(), progress)
            {
                Session = _session,
                Proof = _proof,
                JobServer = _jobServer,
                JobsDone = _queue.JobsDone,
            }
        );
    }

    private Availability CurrentAvailability()
    {
        if (_isLeaving)
            return Availability.Leaving;
        return _prepared is null ? Availability.Preparing : Availability.Ready;
    }

    /// <summary>Asks the node to hand its islands over. <see cref="Dismissed"/> follows when it has.</summary>
    internal sealed record Leave;

    /// <summary>A sweep has lent the run more cores.</summary>
    internal sealed record GrowTo(int Threads);

    /// <summary>A message came from the coordinator, so that is still there.</summary>
    internal sealed record CoordinatorHeard;

    internal sealed record IslandsAssigned(string Study, int Islands);

    /// <summary>Its evaluators have begun to run jobs of other nodes' islands.</summary>
    internal sealed record ServingJobs(string Study);

    internal sealed record StandbysNamed(string[] Addresses);

    internal sealed record Refused(string Reason);

    internal sealed record Dismissed;

    /// <summary>What answered is a sweep's coordinator, which has no islands to give.</summary>
    internal sealed record SweepFound(IActorRef Coordinator);

    private sealed record StudyPrepared(PreparedStudy Prepared, ArithmeticProof Proof);
}
