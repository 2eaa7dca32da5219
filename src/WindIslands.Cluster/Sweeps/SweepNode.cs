using Akka.Actor;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Islands;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;

namespace WindIslands.Cluster.Sweeps;

/// <summary>
/// One process's share of a sweep: a <see cref="Node"/> for each of its leases, which serves that scenario as it would
/// any run. It tells its parent what a <see cref="Node"/> does, and takes <see cref="Node.Leave"/> likewise.
/// </summary>
internal sealed class SweepNode : TickingActor
{
    private readonly string _name;
    private readonly int _threads;
    private readonly IActorRef _sweep;
    private readonly WorkerSession? _session;
    private readonly TimeSpan _startedAt = Context.System.Scheduler.MonotonicClock;
    private readonly SortedDictionary<int, HeldLease> _leases = [];
    private readonly Dictionary<int, PreparedStudy> _studiesByLease = [];
    private long _sequence;
    private bool _isLeaving;

    /// <param name="sweep">The <see cref="SweepCoordinator"/>.</param>
    /// <param name="session">Null on the seed node.</param>
    public SweepNode(string name, int threads, IActorRef sweep, WorkerSession? session)
    {
        (_name, _threads, _sweep, _session) = (name, threads, sweep, session);

        Receive<LeaseList>(OnLeases);
        Receive<StudyAtHand>(study => _studiesByLease[study.Lease] = study.Prepared);
        Receive<NewsOfNode>(OnNews);
        Receive<Node.Leave>(OnLeave);
        Receive<Dismissal>(_ => Context.Parent.Tell(new Node.Dismissed()));
    }

    protected override void PreStart()
    {
        base.PreStart();
        Report();
    }

    protected override void OnTick()
    {
        Report();
        if (_isLeaving && _leases.Values.All(held => held.Actor is null))
            Context.Parent.Tell(new Node.Dismissed());
    }

    private void Report()
    {
        var availability = _isLeaving ? Availability.Leaving : Availability.Ready;
        _sweep.Tell(new NodeReport(_name, _threads, availability, Progress: null) { Session = _session });
        foreach (var failure in _leases.Values.Select(held => held.Failure).OfType<ScenarioFailure>())
            _sweep.Tell(failure);
    }

    private void OnLeave(Node.Leave leave)
    {
        _isLeaving = true;
        foreach (var held in _leases.Values)
            held.Actor?.Tell(leave);

        Report();
    }

    private void OnLeases(LeaseList list)
    {
        Context.Parent.Tell(new Node.CoordinatorHeard());
        if (list.Sequence <= _sequence)
            return;

        _sequence = list.Sequence;
        foreach (var ended in _leases.Keys.Except(list.Leases.Select(lease => lease.Number)).ToList())
        {
            Stop(_leases[ended]);
            _leases.Remove(ended);
        }

        foreach (var lease in list.Leases)
        {
            if (_leases.TryGetValue(lease.Number, out var held))
                held.Actor?.Tell(new Node.GrowTo(lease.Cores));
            else if (!_isLeaving)
                _leases[lease.Number] = new(lease.Scenario) { Actor = StartNode(lease) };
        }

        _studiesByLease.Clear();
    }

    private IActorRef StartNode(Lease lease)
    {
        var self = Self;
        var prepared = _studiesByLease.GetValueOrDefault(lease.Number);

        // A coordinator takes the process's age for a sign that it will stay up.
        var secondsSinceStart = (Context.System.Scheduler.MonotonicClock - _startedAt).TotalSeconds;
        var session = _session is null ? null : _session with { SecondsUp = _session.SecondsUp + secondsSinceStart };
        var node = Props.Create(() => new Node(_name, lease.Cores, lease.Coordinator, prepared, session));
        var guardian = Guardian.Of(node, passOut: message => self.Tell(new NewsOfNode(lease.Number, message)));
        return Context.ActorOf(guardian, $"lease-{lease.Number}");
    }

    private void OnNews(NewsOfNode news)
    {
        if (!_leases.TryGetValue(news.Lease, out var held))
            return;

        switch (news.Message)
        {
            case Node.Dismissed:
                Stop(held);
                break;
            case Node.IslandsAssigned assigned:
                Context.Parent.Tell(assigned with { Study = $"{assigned.Study}, scenario {held.Scenario}" });
                break;
            case Node.Refused:
                Context.Parent.Tell(news.Message);
                break;
            case Status.Failure failure:
                OnFault(held, failure);
                break;
        }
    }

    /// <summary>Lack of memory is this machine's fault. Any other would follow the scenario from node to node.</summary>
    private static void OnFault(HeldLease held, Status.Failure failure)
    {
        if (failure.Cause is OutOfMemoryException)
            Supervision.Rethrow(failure);

        Stop(held);
        held.Failure = new(held.Scenario, WorkerFailure.Describe(failure.Cause));
    }

    private static void Stop(HeldLease held)
    {
        if (held.Actor is not null)
            Context.Stop(held.Actor);

        held.Actor = null;
    }

    /// <summary>On the seed node, comes just before the list that has this lease.</summary>
    internal sealed record StudyAtHand(int Lease, PreparedStudy Prepared);

    private sealed record NewsOfNode(int Lease, object Message);

    /// <summary>It is kept as long as it is listed, so that a node that has ended is not started again.</summary>
    private sealed class HeldLease(int scenario)
    {
        public int Scenario => scenario;

        /// <summary>Null once its node has ended.</summary>
        public IActorRef? Actor { get; set; }

        public ScenarioFailure? Failure { get; set; }
    }
}
