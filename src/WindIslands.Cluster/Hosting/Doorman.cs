using Akka.Actor;
using Akka.Cluster;

namespace WindIslands.Cluster.Hosting;

/// <summary>On the seed, removes members that stay unreachable. It never removes the seed, so no partition ends the run.</summary>
internal sealed class Doorman : ReceiveActor, IWithTimers
{
    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);

    public Doorman()
    {
        var grace = Timing.Of(Context.System).RemoveAfter;
        Receive<ClusterEvent.UnreachableMember>(gone =>
            Timers.StartSingleTimer(gone.Member.UniqueAddress, gone.Member, grace)
        );
        Receive<ClusterEvent.ReachableMember>(back => Timers.Cancel(back.Member.UniqueAddress));
        Receive<ClusterEvent.MemberRemoved>(removed => Timers.Cancel(removed.Member.UniqueAddress));
        Receive<Member>(member => _cluster.Down(member.Address), member => member.Address != _cluster.SelfAddress);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() =>
        _cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.IReachabilityEvent),
            typeof(ClusterEvent.MemberRemoved)
        );
}
