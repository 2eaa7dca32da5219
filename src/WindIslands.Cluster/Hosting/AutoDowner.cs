using Akka.Actor;
using Akka.Cluster;
using WindIslands.Cluster.Configuration;

namespace WindIslands.Cluster.Hosting;

/// <summary>
/// On the seed node, downs the members that stay unreachable. It never downs its own, so no partition ends the run.
/// </summary>
internal sealed class AutoDowner : ReceiveActor, IWithTimers
{
    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly TimeSpan _removeAfter = Timing.Of(Context.System).RemoveAfter;

    public AutoDowner()
    {
        Receive<ClusterEvent.UnreachableMember>(unreachable => StartTimer(unreachable.Member));
        Receive<ClusterEvent.ReachableMember>(reachable => CancelTimer(reachable.Member));
        Receive<ClusterEvent.MemberRemoved>(removed => CancelTimer(removed.Member));
        Receive<StayedUnreachable>(Down);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() =>
        _cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.IReachabilityEvent),
            typeof(ClusterEvent.MemberRemoved)
        );

    private void StartTimer(Member member) =>
        Timers.StartSingleTimer(key: member.UniqueAddress, new StayedUnreachable(member.Address), _removeAfter);

    private void CancelTimer(Member member) => Timers.Cancel(key: member.UniqueAddress);

    private void Down(StayedUnreachable member)
    {
        if (member.Address != _cluster.SelfAddress)
            _cluster.Down(member.Address);
    }

    private sealed record StayedUnreachable(Address Address);
}
