using Akka.Actor;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Following;

/// <summary>
/// A monitor's actor. It tells its parent each <see cref="RunStatus"/>, or <see cref="ContactLost"/>.
/// </summary>
internal sealed class StatusFollower : ReceiveActor, IWithTimers
{
    private readonly Timing _timing = Timing.Of(Context.System);
    private readonly RelayLink _link;
    private bool _hasSeenEnd;

    public StatusFollower(ICanTell relay)
    {
        _link = new(relay, _timing.TicksIn(_timing.RejoinAfter), Self);
        Receive<RunStatus>(OnStatus, shouldHandle: _ => _link.Accept(Sender));
        Receive<Tick>(_ => OnTick());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), _timing.Tick);
        Report();
    }

    private void OnStatus(RunStatus status)
    {
        _hasSeenEnd |= status.Phase == Phase.Over;
        if (_hasSeenEnd)
            Report();
        Context.Parent.Tell(status);
    }

    private void OnTick()
    {
        _link.CountTick();
        if (_link.IsLost)
            Context.Parent.Tell(new ContactLost(_link.HasAnswered));
        else
            Report();
    }

    private void Report() => _link.Send(new(Standby: null, Stored: 0, IsDone: _hasSeenEnd));
}
