using Akka.Actor;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Following;

/// <summary>A monitor's actor. It tells its parent each <see cref="RunStatus"/> or <see cref="ContactLost"/>.</summary>
internal sealed class StatusFollower : RelayFollower
{
    private bool _hasSeenEnd;

    public StatusFollower(ICanTell relay)
        : base(relay) => Receive<RunStatus>(OnStatus, shouldHandle: _ => AcceptSender());

    protected override TimeSpan Patience => Timing.RejoinAfter;

    protected override FollowerReport Standing => new(Standby: null, Stored: 0, IsDone: _hasSeenEnd);

    private void OnStatus(RunStatus status)
    {
        _hasSeenEnd |= status.Phase == Phase.Over;
        if (_hasSeenEnd)
            Report();
        Context.Parent.Tell(status);
    }
}
