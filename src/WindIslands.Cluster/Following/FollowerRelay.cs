using Akka.Actor;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Blobs;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Monitoring;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;

namespace WindIslands.Cluster.Following;

/// <summary>
/// On the seed node, serves those who follow the run from outside the cluster: it relays the published status to
/// monitors and standbys, and gives standbys the study and the checkpoints. They are not members, so nothing that they
/// can or cannot reach bears on a worker, and all answers go back over the connection that they opened.
/// </summary>
internal sealed class FollowerRelay : TickingActor
{
    public const string Name = "followers";

    private const string NoStandbyForSweep =
        "it holds a sweep, and a standby can keep only a single run. Keep the sweep's folder on a disk that "
        + "outlasts the seed node, and repeat the sweep with --resume if that is lost";

    /// <summary>A follower that has been silent for less than this is still sent the last status.</summary>
    private static readonly TimeSpan Remembered = TimeSpan.FromMinutes(10);

    private readonly OrderedDictionary<IActorRef, Follower> _followers = [];
    private readonly BlobStore _blobs = new(Context.Self);
    private readonly TaskCompletionSource _allServed;
    private readonly bool _takesStandbys;
    private IActorRef? _coordinator;
    private RunStatus? _status;
    private NumberedCheckpoint? _latest;
    private int _lastEncoded;
    private string[] _standbys = [];

    /// <param name="study">Null for a sweep, which only monitors can follow.</param>
    /// <param name="allServed">Completed when the run is over, and no follower that answers lacks its end.</param>
    public FollowerRelay(EncodedStudy? study, TaskCompletionSource allServed)
    {
        _allServed = allServed;
        _takesStandbys = study is not null;
        if (study is not null)
            StudyDownload.Offer(study, _blobs);

        Receive<RunStatus>(OnStatus);
        Receive<CheckpointSaved>(OnCheckpointSaved);
        Receive<FollowerReport>(OnReport);
        Receive<ChunkRequest>(request => _blobs.Serve(request, Sender));
        Receive<CheckpointEncoded>(encoded => _blobs.Add(encoded.Blob, encoded.Bytes));
        Receive<Status.Failure>(Supervision.Rethrow);
    }

    private bool IsOver => _status?.Phase == Phase.Over;

    private IEnumerable<Follower> Present => _followers.Values.Where(IsPresent);

    protected override void PostStop() => _allServed.TrySetResult();

    private bool IsPresent(Follower follower) => follower.SilentTicks <= Timing.TicksIn(Timing.LostAfter);

    private void OnStatus(RunStatus status)
    {
        _status = status;
        foreach (var follower in IsOver ? _followers.Values : Present)
            follower.Actor.Tell(status);
        CompleteIfAllServed();
    }

    private void OnCheckpointSaved(CheckpointSaved saved)
    {
        _coordinator = Sender;
        var number = (_latest?.Offer.Number ?? 0) + 1;
        _latest = new(new(number, saved.StoppedBy), saved.Checkpoint);
    }

    private void OnReport(FollowerReport report)
    {
        if (report.Standby is not null && !_takesStandbys)
        {
            Sender.Tell(new Refusal(NoStandbyForSweep));
            return;
        }

        if (!_followers.TryGetValue(Sender, out var follower))
        {
            follower = new(Sender, report.Standby);
            _followers[Sender] = follower;
        }
        follower.SilentTicks = 0;
        follower.IsDone |= report.IsDone;
        if (follower.Standby is not null)
            ServeStandby(follower, follower.Standby, report.Stored);
        // The coordinator publishes nothing after its last status.
        if (IsOver && !follower.IsDone)
            Sender.Tell(_status);
        CompleteIfAllServed();
    }

    private void ServeStandby(Follower follower, string address, int stored)
    {
        if (stored > 0 && !follower.IsAnnounced)
        {
            follower.IsAnnounced = true;
            _coordinator?.Tell(new Notice(EventText.StandbyReady(address)));
        }
        // An offer stands until it is stored, so that a slow link completes a checkpoint however fast they come.
        var isFetching = follower.Offer?.Number > stored;
        if (!isFetching && _latest is not null && _latest.Offer.Number > stored)
        {
            follower.Offer = _latest.Offer;
            EncodeOnce(_latest);
        }
        if (follower.Offer?.Number > stored)
            follower.Actor.Tell(follower.Offer);
    }

    private void EncodeOnce(NumberedCheckpoint latest)
    {
        var (offer, checkpoint) = latest;
        if (offer.Number == _lastEncoded)
            return;
        _lastEncoded = offer.Number;
        DedicatedThread.Run(Context.System, Encode).PipeTo(Self);

        CheckpointEncoded Encode() => new(BlobId.Checkpoint(offer.Number), CheckpointFormat.EncodeRun(checkpoint));
    }

    protected override void OnTick()
    {
        foreach (var follower in _followers.Values.ToList())
            CountSilence(follower);
        _blobs.RemoveWhere(blob => blob.Kind == BlobKind.Checkpoint && !IsWanted(blob));
        PublishStandbysIfChanged();
        CompleteIfAllServed();
    }

    private void CountSilence(Follower follower)
    {
        follower.SilentTicks++;
        if (IsPresent(follower))
            return;
        follower.Offer = null;
        if (follower is { IsAnnounced: true, Standby: { } address })
            _coordinator?.Tell(new Notice(EventText.StandbyLost(address)));
        follower.IsAnnounced = false;
        if (follower.SilentTicks > Timing.TicksIn(Remembered))
            _followers.Remove(follower.Actor);
    }

    private bool IsWanted(BlobId blob) =>
        blob == BlobId.Checkpoint(_lastEncoded)
        || Present.Any(follower => follower.Offer is { } offer && blob == BlobId.Checkpoint(offer.Number));

    private void PublishStandbysIfChanged()
    {
        var addresses = Present.Select(follower => follower.Standby).OfType<string>();
        string[] standbys = [.. addresses.Distinct().Take(RunStatus.MostStandbys)];
        if (_coordinator is null || standbys.SequenceEqual(_standbys))
            return;
        _standbys = standbys;
        _coordinator.Tell(new StandbysChanged(standbys));
    }

    private void CompleteIfAllServed()
    {
        if (IsOver && Present.All(follower => follower.IsDone))
            _allServed.TrySetResult();
    }

    /// <summary>From the coordinator: the checkpoint that it starts from, and each that it has saved.</summary>
    /// <param name="StoppedBy">Set for the run's last.</param>
    internal sealed record CheckpointSaved(Checkpoint Checkpoint, string? StoppedBy);

    /// <summary>To the coordinator, which tells the workers and the consoles.</summary>
    internal sealed record StandbysChanged(string[] Addresses);

    /// <summary>To the coordinator, for the run's events.</summary>
    internal sealed record Notice(string Text);

    private sealed record NumberedCheckpoint(CheckpointOffer Offer, Checkpoint Checkpoint);

    private sealed record CheckpointEncoded(BlobId Blob, byte[] Bytes);

    /// <param name="standby">Its address, or null for a monitor.</param>
    private sealed class Follower(IActorRef actor, string? standby)
    {
        public IActorRef Actor => actor;

        public string? Standby => standby;

        public int SilentTicks { get; set; }

        public bool IsDone { get; set; }

        /// <summary>Whether the user has been told that this standby is ready.</summary>
        public bool IsAnnounced { get; set; }

        public CheckpointOffer? Offer { get; set; }
    }
}
