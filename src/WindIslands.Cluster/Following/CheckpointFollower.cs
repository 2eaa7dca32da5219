using Akka.Actor;
using WindIslands.Cluster.Blobs;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;

namespace WindIslands.Cluster.Following;

/// <summary>
/// A standby's actor. It tells its parent each <see cref="RunStatus"/>, the <see cref="StudyFetched"/>, then one
/// <see cref="CheckpointFetched"/> after another, or a <see cref="Refusal"/> or <see cref="ContactLost"/>.
/// </summary>
internal sealed class CheckpointFollower : RelayFollower
{
    private readonly StudyDownload _study = new(Context.Self);
    private readonly BlobDownloads _checkpoints = new(Context.Self);
    private readonly string _address;
    private bool _hasAskedForStudy;
    private bool _hasStudy;
    private CheckpointOffer? _lastTaken;
    private CheckpointOffer? _lastStored;

    /// <param name="address">Where this standby would take over.</param>
    public CheckpointFollower(ICanTell relay, string address)
        : base(relay)
    {
        _address = address;
        Receive<IMessage>(OnRelayMessage, shouldHandle: _ => AcceptSender());
        Receive<Stored>(OnStored);
    }

    protected override TimeSpan Patience => Timing.TakeOverAfter;

    protected override FollowerReport Standing =>
        new(_address, Stored: _lastStored?.Number ?? 0, IsDone: _lastStored?.StoppedBy is not null);

    protected override void OnTick()
    {
        base.OnTick();
        if (IsLost)
            return;

        _study.RetryIdle();
        _checkpoints.RetryIdle();
    }

    private void OnRelayMessage(IMessage message)
    {
        if (!_hasAskedForStudy)
            _study.Start(Sender);
        _hasAskedForStudy = true;
        switch (message)
        {
            case RunStatus or Refusal:
                Context.Parent.Tell(message);
                break;
            case CheckpointOffer offer:
                OnOffer(offer);
                break;
            case Chunk chunk:
                OnChunk(chunk);
                break;
        }
    }

    private void OnOffer(CheckpointOffer offer)
    {
        if (!_hasStudy || offer.Number <= _lastTaken?.Number)
            return;
        _lastTaken = offer;
        _checkpoints.CancelAll();
        _checkpoints.Start(BlobId.Checkpoint(offer.Number), Sender);
    }

    private void OnChunk(Chunk chunk)
    {
        if (_study.Accept(chunk) is { } study)
        {
            _hasStudy = true;
            Context.Parent.Tell(new StudyFetched(study));
        }
        if (_lastTaken is not null && _checkpoints.Accept(chunk) is { } bytes)
            Context.Parent.Tell(new CheckpointFetched(_lastTaken, bytes));
    }

    private void OnStored(Stored stored)
    {
        _lastStored = stored.Offer;
        Report();
    }

    internal sealed record StudyFetched(EncodedStudy Study);

    /// <summary>Answer it with <see cref="Stored"/>.</summary>
    /// <param name="Bytes">For <see cref="CheckpointFormat.DecodeRun"/>.</param>
    internal sealed record CheckpointFetched(CheckpointOffer Offer, byte[] Bytes);

    internal sealed record Stored(CheckpointOffer Offer);
}
