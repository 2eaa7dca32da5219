using System.Diagnostics;
using Akka.Actor;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Parcels;
using WindIslands.Cluster.Protocol;
using WindIslands.Farm;

namespace WindIslands.Cluster.Coordination;

/// <summary>
/// Places the islands, paces them, gathers them into cuts and ends the run. Migrants do not pass through it. Every
/// message only updates what it knows; <see cref="Steer"/> then does whatever that calls for.
/// </summary>
internal sealed class Coordinator : ReceiveActor, IWithTimers
{
    private readonly RunRequest _mission;
    private readonly TaskCompletionSource<RunResult> _result;
    private readonly Timing _timing = Timing.Of(Context.System);
    private readonly Stopwatch _clock = new();
    private readonly Stopwatch _busy = new();
    private readonly Shelf _shelf = new(Context.Self);
    private readonly Downloads _downloads = new(Context.Self);
    private readonly Bulletin _bulletin;
    private readonly Crew _crew;
    private readonly StopRules _rules;
    private readonly CutSchedule _schedule;
    private readonly IActorRef _archivist;
    private Snapshot _cut;
    private Attempt? _attempt;
    private int _attempts;
    private int _paceSent;
    private bool _isEnding;

    public Coordinator(RunRequest mission, TaskCompletionSource<RunResult> result, CancellationToken interrupted)
    {
        (_mission, _result, _cut) = (mission, result, mission.Start.Snapshot);
        _rules = new(mission.Start, mission.Prepared.Evolution.StallTime);
        _bulletin = new(mission, _rules.Seconds, _clock);
        _crew = new(mission, _timing, _bulletin);
        _schedule = new(_timing);
        _archivist = Context.ActorOf(
            Props.Create<Archivist>(mission).WithDispatcher(OwnThread.Dispatcher),
            "archivist"
        );

        Receive<Report>(Hear);
        Receive<Fetch>(Serve);
        Receive<Piece>(TakePartOfCut);
        Receive<Archivist.Kept>(Kept);
        Receive<MessageRefused>(_ => _bulletin.Refusal());
        Receive<Deadline>(_ => { });
        Receive<Tick>(_ =>
        {
            _rules.IsInterrupted = interrupted.IsCancellationRequested;
            Repeat();
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private double Now => _clock.Elapsed.TotalSeconds;

    protected override void PreStart()
    {
        Context.System.EventStream.Subscribe(Self, typeof(MessageRefused));
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), _timing.Tick);
    }

    protected override bool AroundReceive(Receive receive, object message)
    {
        _busy.Start();
        var isHandled = base.AroundReceive(receive, message);
        Steer();
        _busy.Stop();
        return isHandled;
    }

    protected override SupervisorStrategy SupervisorStrategy() => Faults.Escalate;

    /// <summary>The singleton's manager would restart it, and the run with it, so a fault must end the run here.</summary>
    protected override void PreRestart(Exception reason, object message) => _result.TrySetException(reason);

    protected override void PostRestart(Exception reason) => Context.Stop(Self);

    protected override void PostStop() =>
        _result.TrySetException(
            new IOException("The seed node lost its place in the cluster. Go on with 'windislands resume'.")
        );

    private void Steer()
    {
        if (_isEnding)
            return;

        var generation = _attempt?.Confirmed ?? _cut.Generation;
        var reason = _rules.Reason(generation, _attempt?.IsStalled ?? _cut.IsStalled, Now);
        if (reason is not null && _attempt is { IsHalted: false })
            _attempt.Halt();

        if (_attempt is { IsGathering: true })
        {
            // What follows waits for that cut.
        }
        else if (generation > _cut.Generation)
        {
            if (reason is not null || _crew.WantsToMove || _schedule.IsDue(Now))
                Gather(_attempt!);
        }
        else if (reason is not null)
        {
            End(reason);
        }
        else if (_attempt is null ? _crew.CanStart(isFirstAttempt: _attempts == 0) : _crew.WantsToMove)
        {
            StartAttempt();
        }

        if (_attempt is not null && _attempt.Pace is var pace && pace.Sequence != _paceSent)
        {
            _paceSent = pace.Sequence;
            foreach (var host in _attempt.Berths.Keys)
                host.Node.Tell(pace);
        }
    }

    private void StartAttempt()
    {
        if (_attempts == 0 && _rules.Seconds > 0)
            Timers.StartSingleTimer(
                nameof(Deadline),
                new Deadline(),
                TimeSpan.FromSeconds(Math.Min(_rules.Seconds.Value, 1e6))
            );
        _clock.Start();
        DropAttempt();
        var pacer = new Pacer(
            _cut.Generation,
            _mission.Start.RunLimits.Generations ?? int.MaxValue,
            _timing.Stride,
            Now
        );
        _attempt = _crew.Deploy(++_attempts, pacer, Now);
        _paceSent = -1;
        _rules.NoteReplay(Now);
        foreach (var berth in _attempt.Berths.Values)
            _shelf.Offer(
                new(Cargo.Snapshot, _attempts, _cut.Generation, berth.First),
                SnapshotCodec.Encode(_cut.Part(berth.First, berth.Count))
            );
        foreach (var member in _crew.All)
            member.Node.Tell(_attempt.Assignment);
    }

    private void DropAttempt()
    {
        _attempt = null;
        _downloads.Abandon();
        _shelf.Discard(parcel => parcel.Cargo == Cargo.Snapshot);
    }

    private void Hear(Report report)
    {
        var member = _crew.Hear(Sender, report, _attempt);
        if (member is null || report.Progress is not { } progress || progress.Attempt != _attempt?.Assignment.Attempt)
            return;

        _bulletin.Show(progress);
        _rules.NoteImprovement(progress.ImprovedAt, Now);
        if (_attempt.Record(member, progress, Now))
        {
            _rules.NoteGeneration(Now);
            _bulletin.Confirm(_attempt.Confirmed);
            _shelf.Discard(parcel => parcel.Cargo == Cargo.Snapshot);
        }
    }

    private void Serve(Fetch fetch)
    {
        if (fetch.Parcel == Parcel.Study && !_shelf.Holds(Parcel.Study))
            _shelf.Offer(Parcel.Study, _mission.Prepared.Encode());
        if (_shelf.Holds(fetch.Parcel))
            _shelf.Serve(fetch, Sender);
    }

    private void Gather(Attempt from)
    {
        _schedule.Begin(Now);
        foreach (var (berth, parcel) in from.Gather())
            _downloads.Start(parcel, berth.Node);
    }

    private void TakePartOfCut(Piece piece)
    {
        if (
            _downloads.Take(piece) is not { } bytes
            || _attempt!.Add(piece.Parcel.Island, SnapshotCodec.Decode(bytes)) is not { } parts
        )
            return;

        var isLatest = parts[0].Generation == _attempt.Confirmed;
        _cut = _cut.Then(parts, _mission.Prepared.Study.Search) with { IsStalled = _attempt.IsStalled && isLatest };
        if (!_attempt.IsHalted)
            _archivist.Tell(new Archivist.Keep(Checkpoint(), _schedule.HandOver(Now)));
    }

    private void End(string reason)
    {
        _isEnding = true;
        _clock.Stop();
        _archivist.Tell(new Archivist.Keep(Checkpoint(), ToDisk: true, reason));
    }

    private void Kept(Archivist.Kept kept)
    {
        _schedule.Kept(Now);
        _bulletin.Show(kept);
        if (kept.Order.StoppedBy is not { } reason)
            return;

        Timers.CancelAll();
        _crew.Disband(_cut, _busy.Elapsed);
        _bulletin.Publish(Phase.Over, _crew.All, _attempt);
        _result.TrySetResult(new(kept.Order.Checkpoint, kept.SearchResult, reason));
    }

    /// <summary>Says again whatever may have been lost.</summary>
    private void Repeat()
    {
        if (!_crew.CallRoll(_attempt, Now))
        {
            DropAttempt();
            _bulletin.Rewind(_cut.Generation);
        }

        _downloads.Remind();
        foreach (var member in _crew.All)
        {
            var isHost = _attempt?.Berths.ContainsKey(member) == true;
            if (isHost && !_attempt!.HasStarted(member))
                member.Node.Tell(_attempt.Assignment);
            member.Node.Tell(isHost ? _attempt!.Pace : new Welcome());
        }

        var phase =
            _isEnding || _attempt?.IsHalted == true ? Phase.Stopping
            : _attempts == 0 ? Phase.Waiting
            : Phase.Searching;
        _bulletin.Publish(phase, _crew.All, _attempt);
    }

    private Checkpoint Checkpoint() =>
        _mission.Start with
        {
            Snapshot = _cut,
            Seconds = _mission.Start.Seconds + Now,
            WrittenBy = Product.Version,
        };

    private sealed record Deadline;
}
