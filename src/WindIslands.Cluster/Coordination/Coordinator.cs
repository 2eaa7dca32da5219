using System.Diagnostics;
using Akka.Actor;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Blobs;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Following;
using WindIslands.Cluster.Monitoring;
using WindIslands.Cluster.Placement;
using WindIslands.Cluster.Protocol;
using WindIslands.Farm;

namespace WindIslands.Cluster.Coordination;

/// <summary>
/// Places the islands, sets how far they may run, collects their snapshots and ends the run. Migrants do not pass
/// through it. A message only updates what it knows; <see cref="Reconcile"/> then does whatever that calls for.
/// </summary>
internal sealed class Coordinator : TickingActor
{
    /// <summary>Keeps a timer within the scheduler's range. A later deadline is noticed at a tick.</summary>
    private const double LongestTimerSeconds = 1e6;

    private readonly RunRequest _request;
    private readonly TaskCompletionSource<RunResult> _result;
    private readonly CancellationToken _interrupted;
    private readonly SearchClock _clock;
    private readonly Stopwatch _busyClock = new();
    private readonly BlobStore _blobs = new(Context.Self);
    private readonly BlobDownloads _downloads = new(Context.Self);
    private readonly EventLog _events;
    private readonly StopRules _stopRules;
    private readonly StatusPublisher _status;
    private readonly Admissions _admissions;
    private readonly WorkerPool _pool;
    private readonly SnapshotSchedule _schedule;
    private readonly RingGrowth _growth;
    private readonly IActorRef _checkpointWriter;
    private readonly IActorRef? _relay;

    /// <summary>The latest that has been collected. Every epoch starts from it, with any new islands added.</summary>
    private Snapshot _snapshot;

    /// <summary>Null before the first, and from the loss of a host or a move until the next.</summary>
    private Epoch? _epoch;
    private int _epochsStarted;
    private int? _watermarkSequenceSent;
    private bool _isEnding;

    /// <param name="cluster">Null where nobody can join.</param>
    public Coordinator(
        RunRequest request,
        ClusterLink? cluster,
        TaskCompletionSource<RunResult> result,
        CancellationToken interrupted
    )
    {
        _request = request;
        _result = result;
        _interrupted = interrupted;
        _snapshot = request.Start.Snapshot;
        _relay = cluster?.Relay;
        _clock = new(Timing.Tick);
        _events = new(_clock);
        _stopRules = new(request.Start, request.Prepared.Evolution.StallTime);
        _status = new(request, _events, _stopRules.TimeLimit, _clock);
        var registry = new NodeRegistry();
        _admissions = new(registry, new(Timing.Probation.TotalSeconds), Timing, _clock, _events, IslandsOf);
        _pool = new(request, registry, _admissions, Timing, _events);
        _schedule = new(Timing);
        _growth = new(request, Context.System, Self);
        if (cluster is not null)
            StudyDownload.Offer(cluster.Study, _blobs);

        var writer = Props.Create(() => new CheckpointWriter(request)).WithDispatcher(DedicatedThread.Dispatcher);
        _checkpointWriter = Context.ActorOf(writer, "checkpoint-writer");

        Receive<NodeReport>(OnNodeReport);
        Receive<WorkerFailure>(OnWorkerFailure);
        Receive<ChunkRequest>(OnChunkRequest);
        Receive<Chunk>(OnSnapshotChunk);
        Receive<CheckpointWriter.Processed>(OnCheckpointProcessed);
        Receive<RingGrowth.Settled>(_growth.Accept);
        Receive<Status.Failure>(Supervision.Rethrow);
        Receive<FollowerRelay.StandbysChanged>(changed => _status.Standbys = changed.Addresses);
        Receive<FollowerRelay.Notice>(notice => _events.Add(notice.Text));
        Receive<MessageRefused>(_ => _events.AddRefusal());
        Receive<TimeLimitReached>(_ => { });
    }

    private double Now => _clock.Now;

    protected override void PreStart()
    {
        Context.System.EventStream.Subscribe(Self, typeof(MessageRefused));
        base.PreStart();
        _relay?.Tell(new FollowerRelay.CheckpointSaved(_request.Start, StoppedBy: null));
    }

    protected override bool AroundReceive(Receive receive, object message)
    {
        _busyClock.Start();
        AdvanceClock();
        var isHandled = base.AroundReceive(receive, message);
        Reconcile();
        _busyClock.Stop();
        return isHandled;
    }

    protected override SupervisorStrategy SupervisorStrategy() => Supervision.Escalate;

    /// <summary>The singleton's manager would restart it, and the run with it, so a fault ends the run here.</summary>
    protected override void PreRestart(Exception reason, object message) => _result.TrySetException(reason);

    protected override void PostRestart(Exception reason) => Context.Stop(Self);

    protected override void PostStop() =>
        _result.TrySetException(
            new IOException("The seed node lost its place in the cluster. Go on with 'windislands resume'.")
        );

    private void AdvanceClock()
    {
        if (_clock.Advance(Context.System.Scheduler.HighResMonotonicClock) is not { } pause)
            return;
        _events.Add(EventText.Paused(pause));
        _pool.NotePause();
    }

    private string? IslandsOf(RegisteredNode node) =>
        _epoch?.Ranges.GetValueOrDefault(node) is { } range ? Plural.Of(range.Count, "island") : null;

    private void OnWorkerFailure(WorkerFailure failure)
    {
        _admissions.RemoveFailed(failure);
        Sender.Tell(new Dismissal());
    }

    private void OnNodeReport(NodeReport report)
    {
        var node = _pool.Record(Sender, report, _epoch);
        if (node is null || report.Progress is not { } progress || progress.Epoch != _epoch?.Number)
            return;

        _status.NoteProgress(progress);
        _stopRules.NoteImprovement(progress.ImprovedAt, Now);
        var hasConfirmedMore = _epoch.Record(node, progress, Now);
        if (hasConfirmedMore)
        {
            _stopRules.NoteGeneration(Now);
            _status.NoteConfirmed(_epoch.Confirmed);
            RemoveStartingStates();
        }
    }

    private void OnChunkRequest(ChunkRequest request)
    {
        // A blob that is missing belongs to the past, so nobody is kept waiting for it.
        if (_blobs.Contains(request.Blob))
            _blobs.Serve(request, Sender);
    }

    private void OnSnapshotChunk(Chunk chunk)
    {
        if (_epoch is null || _downloads.Accept(chunk) is not { } bytes)
            return;
        if (_epoch.AddPart(chunk.Blob.Island, SnapshotCodec.Decode(bytes)) is not { } parts)
            return;

        var snapshot = _growth.Continue(_snapshot, parts);
        _snapshot = snapshot with { IsStalled = _epoch.IsStalled && snapshot.Generation == _epoch.Confirmed };

        // After a halt the last checkpoint is about to follow.
        if (_epoch.IsHalted)
            return;
        SendToWriter(toDisk: _schedule.IsCheckpointDue(Now), stoppedBy: null);
        // The islands ran on meanwhile. On a slow link, waiting for a snapshot of that too would never end.
        if (_pool.NeedsRebalancing)
            DropEpoch();
    }

    private void OnCheckpointProcessed(CheckpointWriter.Processed processed)
    {
        var (checkpoint, toDisk, stoppedBy) = processed.Asked;
        _schedule.NoteProcessed(Now);
        _status.NoteCheckpoint(processed);
        if (toDisk)
            _relay?.Tell(new FollowerRelay.CheckpointSaved(checkpoint, stoppedBy));
        if (stoppedBy is null)
            return;

        Timers.CancelAll();
        _pool.DismissAll(_snapshot, _busyClock.Elapsed);
        _status.Publish(Phase.Over, _stopRules.IsInterrupted, _pool.Nodes, _epoch);
        _result.TrySetResult(new(checkpoint, processed.SearchResult, stoppedBy));
    }

    protected override void OnTick()
    {
        _stopRules.IsInterrupted = _interrupted.IsCancellationRequested;
        _pool.CountTick(_epoch, Now);
        RollBackIfHostIsLost();
        if (CurrentPhase() == Phase.Waiting)
            _admissions.RemindIfDue(_request.MinNodes);

        _downloads.RetryIdle();
        SendKeepAlives();
        foreach (var node in _pool.Nodes)
            RepeatMessagesTo(node);
        _status.Publish(CurrentPhase(), _stopRules.IsInterrupted, _pool.Nodes, _epoch);
    }

    private void SendKeepAlives()
    {
        var spare = _pool.ShareSpareCores(_epoch);
        foreach (var node in _pool.Nodes)
            node.Actor.Tell(
                new KeepAlive(_status.Standbys) { SpareCores = [.. spare[node].Take(SpareCores.MostNodes)] }
            );
    }

    private void RepeatMessagesTo(RegisteredNode node)
    {
        if (_epoch is null || !_epoch.Ranges.ContainsKey(node))
            return;

        if (!_epoch.HasStarted(node))
            node.Actor.Tell(_epoch.Assignment);
        node.Actor.Tell(_epoch.Watermark);
    }

    private Phase CurrentPhase()
    {
        if (_isEnding || _epoch is { IsHalted: true })
            return Phase.Stopping;
        return _epochsStarted == 0 ? Phase.Waiting : Phase.Searching;
    }

    private void RollBackIfHostIsLost()
    {
        if (_epoch is null || !_pool.HasLostHostOf(_epoch))
            return;
        DropEpoch();
        _status.NoteRollback(_snapshot.Generation);
    }

    private void Reconcile()
    {
        if (_isEnding)
            return;
        RollBackIfHostIsLost();

        var generation = _epoch?.Confirmed ?? _snapshot.Generation;
        var isStalled = _epoch?.IsStalled ?? _snapshot.IsStalled;
        var stopReason = _stopRules.Reason(generation, isStalled, Now);
        if (stopReason is not null && _epoch is { IsHalted: false })
            _epoch.Halt();

        var isCollecting = _epoch is { IsCollecting: true };
        if (!isCollecting)
            TakeNextAction(stopReason);

        // A scenario of a sweep may wait long for cores in place of lost ones, which must not use up its time.
        _clock.IsRunning = !_isEnding && _epochsStarted > 0 && _pool.HasReadyNode;
        SendWatermarkIfChanged();
    }

    /// <summary>Ending the run, and moving or adding islands, wait for a snapshot of all that is confirmed.</summary>
    private void TakeNextAction(string? stopReason)
    {
        var needsNewEpoch = _epoch is null or { IsComplete: true } || _pool.NeedsRebalancing;
        if (_epoch is not null && _epoch.Confirmed > _snapshot.Generation)
        {
            if (stopReason is not null || needsNewEpoch || _schedule.IsDue(Now))
                RequestSnapshot(_epoch);
        }
        else if (stopReason is not null)
        {
            End(stopReason);
        }
        else if (needsNewEpoch)
        {
            DropEpoch();
            var islands = Math.Max(_growth.Schedule.From(_snapshot.Generation), _pool.IslandsForCores);
            if (_pool.CanStart(isFirstEpoch: _epochsStarted == 0) && _growth.StartOf(_snapshot, islands) is { } start)
                StartEpoch(start);
        }
    }

    private void SendWatermarkIfChanged()
    {
        if (_epoch is null)
            return;

        var watermark = _epoch.Watermark;
        if (watermark.Sequence == _watermarkSequenceSent)
            return;

        _watermarkSequenceSent = watermark.Sequence;
        foreach (var host in _epoch.Ranges.Keys)
            host.Actor.Tell(watermark);
    }

    private void StartEpoch(Snapshot start)
    {
        if (_epochsStarted == 0)
            StartTimeLimitTimer();

        _epochsStarted++;

        var limits = _request.Start.RunLimits.NotPast(_growth.Schedule.NextGrowthAfter(start.Generation));
        var planner = new SnapshotPointPlanner(
            start.Generation,
            limits.Generations ?? int.MaxValue,
            Timing.Stride,
            Now
        );
        _status.NoteRing(start);
        _epoch = _pool.PlaceIslands(start.Islands, _epochsStarted, planner, Now);
        _stopRules.NoteReplay(Now);

        AddStartingStates(_epoch, start);
        SendKeepAlives();
        foreach (var node in _pool.Nodes.Where(node => node.IsAdmitted))
            node.Actor.Tell(_epoch.Assignment);
    }

    private void StartTimeLimitTimer()
    {
        if (_stopRules.TimeLimit > 0)
        {
            var delay = TimeSpan.FromSeconds(Math.Min(_stopRules.TimeLimit.Value, LongestTimerSeconds));
            Timers.StartSingleTimer(nameof(TimeLimitReached), new TimeLimitReached(), delay);
        }
    }

    private void DropEpoch()
    {
        _epoch = null;
        _watermarkSequenceSent = null;
        _downloads.CancelAll();
        RemoveStartingStates();
    }

    /// <summary>Each host fetches its islands' part of the snapshot from here.</summary>
    private void AddStartingStates(Epoch epoch, Snapshot start)
    {
        foreach (var range in epoch.Ranges.Values)
        {
            var part = start.Part(range.First, range.Count);
            _blobs.Add(BlobId.SnapshotPart(epoch.Number, part.Generation, range), SnapshotCodec.Encode(part));
        }
    }

    private void RemoveStartingStates() => _blobs.RemoveWhere(blob => blob.Kind == BlobKind.Snapshot);

    private void RequestSnapshot(Epoch epoch)
    {
        _schedule.NoteRequested(Now);
        epoch.RequestSnapshot();
        foreach (var range in epoch.Ranges.Values)
            _downloads.Start(BlobId.SnapshotPart(epoch.Number, epoch.Confirmed, range), range.Host);
    }

    private void End(string reason)
    {
        _isEnding = true;
        SendToWriter(toDisk: true, reason);
    }

    private void SendToWriter(bool toDisk, string? stoppedBy)
    {
        var checkpoint = _request.Start with
        {
            Snapshot = _snapshot,
            Islands = _growth.Schedule,
            Seconds = _request.Start.Seconds + Now,
            WrittenBy = Product.Version,
        };
        _schedule.NoteSentToWriter(toDisk, Now);
        _checkpointWriter.Tell(new CheckpointWriter.Process(checkpoint, toDisk, stoppedBy));
    }

    /// <summary>Has no effect of its own, but makes <see cref="Reconcile"/> run before the next tick.</summary>
    private sealed record TimeLimitReached;
}
