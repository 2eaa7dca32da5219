using Akka.Actor;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Blobs;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Evaluators;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Islands;

/// <summary>The islands of one node in one epoch. The next epoch gets a new group, so nothing stale survives.</summary>
internal sealed class IslandGroup : ReceiveActor, IDisposable
{
    private readonly PreparedStudy _prepared;
    private readonly JobQueue _queue;
    private readonly Assignment _assignment;
    private readonly double _busySecondsAtStart;
    private readonly BlobDownloads _downloads = new(Context.Self);
    private readonly BlobStore _snapshotParts = new(Context.Self);
    private readonly CancellationTokenSource _stopped = new();
    private Watermark _watermark;
    private int _lastEncodedGeneration;

    // Both are null until the islands' starting states have arrived.
    private SnapshotBuffer? _buffer;
    private ProgressTracker? _progress;

    public IslandGroup(
        PreparedStudy prepared,
        JobQueue queue,
        Assignment assignment,
        IslandRange range,
        IActorRef coordinator
    )
    {
        _prepared = prepared;
        _queue = queue;
        _assignment = assignment;
        _busySecondsAtStart = queue.BusySeconds;
        _watermark = Watermark.Initial(assignment);
        _downloads.Start(BlobId.SnapshotPart(assignment.Epoch, assignment.Generation, range), coordinator);

        Receive<Chunk>(OnStartChunk);
        Receive<StartDecoded>(start => StartIslands(start.States));
        Receive<Watermark>(OnWatermark);
        Receive<StepCompleted>(OnStepCompleted);
        Receive<ChunkRequest>(OnSnapshotRequest);
        Receive<PartEncoded>(part => _snapshotParts.Add(part.Blob, part.Bytes));
        Receive<Tick>(OnTick);
        Receive<Status.Failure>(Supervision.Rethrow);
    }

    public static string Name(int epoch) => $"epoch-{epoch}";

    /// <summary>Akka calls this when the actor has stopped. The evaluators then skip its remaining jobs.</summary>
    public void Dispose()
    {
        _stopped.Cancel();
        _stopped.Dispose();
    }

    protected override SupervisorStrategy SupervisorStrategy() => Supervision.Escalate;

    private void OnStartChunk(Chunk chunk)
    {
        if (_downloads.Accept(chunk) is { } bytes)
            DedicatedThread.Run(Context.System, () => DecodeStart(bytes)).PipeTo(Self);
    }

    private StartDecoded DecodeStart(byte[] bytes) =>
        new([.. SnapshotCodec.Decode(bytes).DecodeStates(_prepared.Evolution)]);

    private void StartIslands(IslandState[] states)
    {
        _buffer = new(_prepared, states.Length, _watermark);
        _progress = new(_prepared.Evolution, states);

        var search = _prepared.Study.Search;
        var jobs = new IslandJobs(_prepared.Evolution, _queue, _stopped.Token);
        foreach (var state in states)
        {
            var island = Props.Create(() => new Island(state, search, _assignment, jobs));
            Context.ActorOf(island, Island.Name(state.Island));
        }

        TellIslands(_watermark);
        ReportProgress();
    }

    private void OnWatermark(Watermark watermark)
    {
        if (watermark.Epoch != _watermark.Epoch || watermark.Sequence <= _watermark.Sequence)
            return;

        _watermark = watermark;
        _buffer?.Advance(watermark);
        _snapshotParts.RemoveWhere(blob => blob.Generation <= watermark.Collected);
        TellIslands(watermark);
    }

    private void OnStepCompleted(StepCompleted step)
    {
        _progress!.Record(step);
        var hasReachedPoint = _buffer!.Record(step);
        if (hasReachedPoint)
            ReportProgress();
    }

    private void OnSnapshotRequest(ChunkRequest request)
    {
        var blob = request.Blob;
        if (blob.Epoch != _assignment.Epoch)
            return;

        if (blob.Generation > _lastEncodedGeneration && _buffer?.PartAt(blob.Generation) is { } part)
        {
            _lastEncodedGeneration = blob.Generation;
            DedicatedThread.Run(Context.System, () => new PartEncoded(blob, part.Encode())).PipeTo(Self);
        }

        _snapshotParts.Serve(request, Sender);
    }

    private void OnTick(Tick tick)
    {
        _downloads.RetryIdle();
        TellIslands(tick);
        ReportProgress();
    }

    private void ReportProgress()
    {
        if (_buffer is null || _progress is null)
            return;

        var progress = new EpochProgress(
            _assignment.Epoch,
            _buffer.Reached,
            _buffer.StalledGenerations(),
            _progress.ImprovedAt,
            _progress.Work with
            {
                BusySeconds = _queue.BusySeconds - _busySecondsAtStart,
            },
            _progress.LatestRows(),
            _progress.TakeUnreportedMigrations()
        );
        Context.Parent.Tell(progress);
    }

    private static void TellIslands(object message)
    {
        foreach (var island in Context.GetChildren())
            island.Tell(message);
    }

    private sealed record StartDecoded(IslandState[] States);

    private sealed record PartEncoded(BlobId Blob, byte[] Bytes);
}
