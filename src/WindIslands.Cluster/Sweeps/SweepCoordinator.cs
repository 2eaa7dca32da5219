using Akka.Actor;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Monitoring;
using WindIslands.Cluster.Placement;
using WindIslands.Cluster.Protocol;
using WindIslands.Farm;

namespace WindIslands.Cluster.Sweeps;

/// <summary>
/// Lends the nodes' cores to a sweep's scenarios. Each scenario is an ordinary run under a <see cref="Coordinator"/> of
/// its own, which places its islands on what it is lent, recovers from faults and writes its checkpoints.
/// </summary>
internal sealed class SweepCoordinator : TickingActor
{
    private readonly SweepRequest _request;
    private readonly SweepLink _link;
    private readonly CancellationToken _interrupted;
    private readonly CoreLedger _ledger = new();
    private readonly TrackedScenario[] _scenarios;
    private readonly SearchClock _clock;
    private readonly EventLog _events;
    private readonly NodeRegistry _nodes = new();
    private readonly Admissions _admissions;
    private readonly SweepStatusPublisher _status;
    private long _sequence;

    /// <param name="ownName">Of this process's node.</param>
    public SweepCoordinator(SweepRequest request, string ownName, SweepLink link, CancellationToken interrupted)
    {
        (_request, _link, _interrupted) = (request, link, interrupted);
        _scenarios = [.. request.Scenarios.Select((name, index) => new TrackedScenario(index + 1, name))];
        _clock = new(Timing.Tick);
        _events = new(_clock);
        _status = new(request, _scenarios, _ledger, _events, _clock);

        // No probation: a node that dies here holds up only the scenarios that it has.
        _admissions = new(_nodes, new Probation(newcomerSeconds: 0), Timing, _clock, _events, ScenariosOf);
        StartOwnNode(ownName);

        Receive<NodeReport>(OnNodeReport);
        Receive<WorkerFailure>(OnWorkerFailure);
        Receive<ScenarioFailure>(OnScenarioFailure);
        Receive<ScenarioRun>(OnScenarioRun);
        Receive<StatusOfScenario>(news => _status.Record(Scenario(news.Scenario), news.Status));
        Receive<SearchEnded>(ended => OnSearchEnded(Scenario(ended.Scenario)));
        Receive<ScenarioEnd>(OnScenarioEnd);
        Receive<Note>(note => _events.Add(SweepEventText.About(Scenario(note.Scenario), note.Text)));
        Receive<Finish>(_ => OnFinish());
        Receive<MessageRefused>(_ => _events.AddRefusal());
    }

    private bool IsInterrupted => _interrupted.IsCancellationRequested;

    private IEnumerable<TrackedScenario> Unfinished => _scenarios.Where(scenario => scenario.Run is not null);

    protected override void PreStart()
    {
        Context.System.EventStream.Subscribe(Self, typeof(MessageRefused));
        base.PreStart();
        _link.Connect(Self);
    }

    protected override bool AroundReceive(Receive receive, object message)
    {
        if (_clock.Advance(Context.System.Scheduler.HighResMonotonicClock) is { } pause)
            _events.Add(EventText.Paused(pause));

        return base.AroundReceive(receive, message);
    }

    /// <summary>The singleton's manager would restart it without its scenarios, so a fault ends the sweep.</summary>
    protected override void PreRestart(Exception reason, object message) => _link.Fail(reason);

    protected override void PostRestart(Exception reason) => Context.Stop(Self);

    protected override void PostStop() =>
        _link.Fail(new IOException("The seed node lost its place in the cluster. Repeat the sweep with --resume."));

    private TrackedScenario Scenario(int number) => _scenarios[number - 1];

    /// <summary>One that is leaving has handed them over, and says no more when it is gone.</summary>
    private string? ScenariosOf(RegisteredNode node) =>
        node.Availability == Availability.Ready && _ledger.LeasesOf(node).Count() is > 0 and var count
            ? Plural.Of(count, "scenario")
            : null;

    private void StartOwnNode(string name)
    {
        var self = Self;
        var node = Props.Create(() => new SweepNode(name, _request.Threads, self, session: null));
        Context.ActorOf(Guardian.Of(node, FailOnFault));

        void FailOnFault(object message)
        {
            if (message is Status.Failure failure)
                _link.Fail(failure.Cause);
        }
    }

    private void OnNodeReport(NodeReport report)
    {
        // A worker first reports as if to a run, without a study. The answer tells it that this is a sweep.
        if (report.Availability == Availability.Preparing)
        {
            Sender.Tell(new LeaseList(Sequence: 0, Leases: []));
        }
        else if (_admissions.Register(Sender, report) is { } node && _admissions.TryAdvance(node, report.Availability))
        {
            _admissions.TryAdmit(node);
            ShareCores();
        }
    }

    private void OnWorkerFailure(WorkerFailure failure)
    {
        _admissions.RemoveFailed(failure);
        foreach (var scenario in Unfinished)
            scenario.Coordinator?.Tell(failure, ActorRefs.NoSender);

        Sender.Tell(new Dismissal());
        ShareCores();
    }

    private void OnScenarioFailure(ScenarioFailure failure) =>
        Scenario(failure.Scenario).Run?.Result.TrySetException(new IOException($"{failure.Reason}."));

    private void OnScenarioRun(ScenarioRun run)
    {
        Scenario(run.Scenario).Run = run;
        var ended = new SearchEnded(run.Scenario);
        run.Result.Task.PipeTo(Self, success: _ => ended, failure: _ => ended);
        ShareCores();
    }

    private void OnSearchEnded(TrackedScenario scenario)
    {
        if (scenario.Coordinator is not null)
            Context.Stop(scenario.Coordinator);

        (scenario.Run, scenario.Coordinator, scenario.WasSearched) = (null, null, true);
        _ledger.Release(scenario.Number);
        ShareCores();
    }

    private void OnScenarioEnd(ScenarioEnd end)
    {
        var scenario = Scenario(end.Scenario);
        scenario.End = end;
        _events.Add(SweepEventText.About(scenario, end.Message));
    }

    private void OnFinish()
    {
        Timers.CancelAll();
        foreach (var node in _nodes.All)
            node.Actor.Tell(new Dismissal());

        _status.Publish(Phase.Over, IsInterrupted, _nodes.All);
        _link.Complete();
        Become(() => Receive<NodeReport>(_ => Sender.Tell(new Dismissal())));
    }

    protected override void OnTick()
    {
        _admissions.CountTick();
        ShareCores();
        if (!_clock.IsRunning)
            _admissions.RemindIfDue(_request.MinNodes);

        var phase = _clock.IsRunning ? Phase.Searching : Phase.Waiting;
        _status.Publish(IsInterrupted ? Phase.Stopping : phase, IsInterrupted, _nodes.All);
    }

    private void ShareCores()
    {
        _ledger.ReleaseNodesGoneFrom(_nodes);
        var ready = Array.FindAll(_nodes.Ready(), node => !node.IsSilent);
        _clock.IsRunning |= ready.Length >= _request.MinNodes;
        if (IsInterrupted)
            CancelThoseToCome();
        else if (_clock.IsRunning)
            Lend(ready);

        _sequence++;
        foreach (var node in _nodes.All)
            node.Actor.Tell(new LeaseList(_sequence, [.. _ledger.LeasesOf(node).Select(ForItsNode)]));
    }

    /// <summary>The others' coordinators see the interruption themselves, and save.</summary>
    private void CancelThoseToCome()
    {
        foreach (var scenario in Unfinished.Where(scenario => scenario.IsToCome))
            scenario.Run!.Result.TrySetCanceled(_interrupted);
    }

    private void Lend(RegisteredNode[] nodes)
    {
        var allCores = nodes.Sum(node => node.Threads);
        foreach (var scenario in Unfinished.Where(scenario => _ledger.CoresOf(scenario.Number) == 0))
        {
            if (_ledger.TryStart(DemandOf(scenario, allCores), nodes) is not { } lease)
                return;

            if (scenario.Coordinator is null)
                Start(scenario, lease);
            else
                _events.Add(SweepEventText.Moves(scenario, lease));

            ShareStudy(lease);
        }

        if (!_scenarios.Any(scenario => scenario.IsToCome))
            LendSpare(nodes, [.. Unfinished.Select(scenario => DemandOf(scenario, allCores))]);
    }

    private void LendSpare(RegisteredNode[] nodes, CoreDemand[] demands)
    {
        foreach (var lease in nodes.SelectMany(node => _ledger.LendSpare(node, demands)))
        {
            _events.Add(SweepEventText.Grows(Scenario(lease.Scenario), lease));
            ShareStudy(lease);
        }
    }

    /// <summary>Under a time limit, more than an equal share would end nothing sooner, and skew the comparison.</summary>
    private CoreDemand DemandOf(TrackedScenario scenario, int allCores)
    {
        var run = scenario.Run!.Request;
        var islands = run.Start.Islands.Last;
        var fairCores = run.Start.RunLimits.Seconds is null ? allCores : allCores / _scenarios.Length;
        var usableCores = (long)islands * run.Prepared.Evolution.JobsOnRingOf(islands);
        return new(scenario.Number, islands, (int)Math.Min(fairCores, usableCores));
    }

    private void Start(TrackedScenario scenario, CoreLedger.GrantedLease lease)
    {
        var (self, run) = (Self, scenario.Run!);
        var request = run.Request with { Watch = status => self.Tell(new StatusOfScenario(run.Scenario, status)) };
        var cluster = run.Study is null ? null : new ClusterLink(run.Study, Relay: null);
        var coordinator = Props.Create(() => new Coordinator(request, cluster, run.Result, _interrupted));
        scenario.Coordinator = Context.ActorOf(coordinator, $"scenario-{run.Scenario}");
        _events.Add(SweepEventText.Starts(scenario, lease, request.Start.Snapshot.Generation));
        run.OnStart();
    }

    /// <summary>This process's node need not fetch and prepare what the process has.</summary>
    private void ShareStudy(CoreLedger.GrantedLease lease)
    {
        if (lease.Node.IsSeedNode)
            lease.Node.Actor.Tell(
                new SweepNode.StudyAtHand(lease.Number, Scenario(lease.Scenario).Run!.Request.Prepared)
            );
    }

    private Lease ForItsNode(CoreLedger.GrantedLease lease) =>
        new(lease.Number, lease.Scenario, Scenario(lease.Scenario).Coordinator!, lease.Cores);

    /// <summary>Something for the user, to follow the scenario's name.</summary>
    internal sealed record Note(int Scenario, string Text);

    /// <summary>No scenario is at work, and no other will come.</summary>
    internal sealed record Finish;

    private sealed record StatusOfScenario(int Scenario, RunStatus Status);

    private sealed record SearchEnded(int Scenario);
}
