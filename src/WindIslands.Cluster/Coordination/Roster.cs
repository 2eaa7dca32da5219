using Akka.Actor;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Coordination;

/// <summary>A node as the coordinator knows it.</summary>
internal sealed class Member(IActorRef node, string name, int threads)
{
    public IActorRef Node => node;

    public string Name => name;

    public int Threads => threads;

    public Standing Standing { get; set; }

    /// <summary>Counted in ticks, not by the clock, so that a pause of the seed itself is not held against the others.</summary>
    public int SilentTicks { get; set; }

    public double Speed { get; set; } = 1;

    /// <summary>All that it has done, replayed work included.</summary>
    public Effort Effort { get; set; } = Effort.None;

    public Effort EffortWhenTimed { get; set; } = Effort.None;

    public Capacity Capacity => new(Threads, Speed);

    /// <summary>True for the coordinator's own node.</summary>
    public bool IsSeed => node.Path.Address.HasLocalScope;
}

/// <summary>The nodes that are reporting, in the order in which they came.</summary>
internal sealed class Roster
{
    /// <summary>A node without islands drifts this far towards average speed in each window, so that it gets another try.</summary>
    private const double Forgiveness = 0.02;

    private readonly OrderedDictionary<IActorRef, Member> _members = [];

    public IEnumerable<Member> All => _members.Values;

    public Member[] Ready() => [.. All.Where(member => member.Standing == Standing.Ready)];

    public Member? Find(IActorRef node) => _members.GetValueOrDefault(node);

    public Member Add(IActorRef node, Report report) => _members[node] = new(node, report.Name, report.Threads);

    public void Remove(Member member) => _members.Remove(member.Node);

    /// <summary>Counts a tick, and returns the workers that have been silent for too many.</summary>
    public Member[] Overdue(int mostSilentTicks) =>
        [.. All.Where(member => ++member.SilentTicks > mostSilentTicks && !member.IsSeed)];

    /// <summary>Sets each node's speed from the work it did since the last call.</summary>
    /// <returns>False, with nothing changed, while a host has done too little to be timed.</returns>
    public bool TimeSpeeds(IReadOnlyCollection<Member> hosts)
    {
        var efforts = hosts.ToDictionary(host => host, host => host.Effort.Minus(host.EffortWhenTimed));
        if (efforts.Values.Any(effort => effort.Generations < 4 || effort.BusySeconds <= 0))
            return false;

        var mean = efforts.Values.Average(effort => effort.Generations / effort.BusySeconds);
        foreach (var member in All)
        {
            member.Speed = efforts.TryGetValue(member, out var effort)
                ? effort.Generations / effort.BusySeconds / mean
                : member.Speed + Forgiveness * (1 - member.Speed);
        }

        RestartTiming();
        return true;
    }

    public void RestartTiming()
    {
        foreach (var member in All)
            member.EffortWhenTimed = member.Effort;
    }
}
