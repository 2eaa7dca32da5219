using Akka.Actor;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Protocol;
using WindIslands.Farm;

namespace WindIslands.Cluster.Coordination;

/// <summary>Follows the nodes as they join, leave, fall silent and prove slow, and says when the islands should move.</summary>
internal sealed class Crew(RunRequest mission, Timing timing, Bulletin bulletin)
{
    /// <summary>A move for speed must promise to cut the time per generation to this share, since timings are noisy.</summary>
    private const double WorthMoving = 0.85;

    private readonly Roster _roster = new();
    private readonly int _islands = mission.Prepared.Study.Search.Islands;
    private readonly int _jobs = mission.Prepared.Evolution.JobsPerGeneration;
    private double _timedAt;
    private int _idleCoresNoted;

    public IEnumerable<Member> All => _roster.All;

    public bool WantsToMove { get; private set; }

    public bool CanStart(bool isFirstAttempt) =>
        _roster.Ready() is var ready
        && ready.Any(member => member.IsSeed)
        && ready.Length >= (isFirstAttempt ? mission.MinNodes : 1);

    /// <returns>Null for a node that has left.</returns>
    public Member? Hear(IActorRef node, Report report, Attempt? attempt)
    {
        var member = _roster.Find(node);
        if (report.Standing == Standing.Leaving && (member is null || attempt?.Berths.ContainsKey(member) != true))
        {
            node.Tell(new Dismissal());
            if (member is not null)
            {
                _roster.Remove(member);
                bulletin.Note($"{member.Name} left.");
            }

            return null;
        }

        if (member is null)
        {
            member = _roster.Add(node, report);
            node.Tell(new Welcome());
        }

        member.SilentTicks = 0;
        if (report.Standing > member.Standing)
        {
            member.Standing = report.Standing;
            WantsToMove |= attempt is not null && (member.Standing == Standing.Leaving || IsWanted(member));
            if (!member.IsSeed)
                bulletin.Note(
                    member.Standing == Standing.Ready
                        ? Wording.Joined(member)
                        : $"{member.Name} is handing its islands over."
                );
        }

        return member;
    }

    /// <summary>Call at every tick.</summary>
    /// <returns>False if a node with islands is lost, and the attempt with it.</returns>
    public bool CallRoll(Attempt? attempt, double now)
    {
        var isWhole = true;
        foreach (var member in _roster.Overdue((int)(timing.LostAfter / timing.Tick)))
        {
            _roster.Remove(member);
            var berth = attempt?.Berths.GetValueOrDefault(member);
            bulletin.Note(Wording.Lost(member, berth, timing.LostAfter));
            isWhole &= berth is null;
        }

        if (
            isWhole
            && attempt is not null
            && now - _timedAt >= timing.SpeedWindow.TotalSeconds
            && _roster.TimeSpeeds(attempt.Berths.Keys)
        )
        {
            _timedAt = now;
            WeighSpeeds(attempt);
        }

        return isWhole;
    }

    public Attempt Deploy(int number, Pacer pacer, double now)
    {
        var shares = Shares();
        (WantsToMove, _timedAt) = (false, now);
        _roster.RestartTiming();
        if (number > 1 || shares.Length > 1)
            bulletin.Note(Wording.Placed(shares, pacer.Confirmed));
        NoteIdleCores();
        return new(number, pacer, shares);
    }

    public void Disband(Snapshot last, TimeSpan coordinatorBusy)
    {
        Member[] members = [.. All];
        if (members.Length > 1 && members.Any(member => member.Effort.Generations > 0))
        {
            bulletin.Note(Wording.Traffic(members, last, coordinatorBusy));
            bulletin.Note(Wording.Shares(members));
        }

        foreach (var member in members)
            member.Node.Tell(new Dismissal());
    }

    private bool IsWanted(Member newcomer)
    {
        if (Shares().Any(share => share.Member == newcomer && share.Islands > 0))
            return true;
        NoteIdleCores();
        return false;
    }

    private (Member Member, int Islands)[] Shares()
    {
        var ready = _roster.Ready();
        return [.. ready.Zip(Placement.Share(_islands, _jobs, [.. ready.Select(member => member.Capacity)]))];
    }

    private void WeighSpeeds(Attempt attempt)
    {
        var shares = Shares();
        var best = Placement.SlowestTime(
            shares.Select(share => share.Islands),
            _jobs,
            shares.Select(share => share.Member.Capacity)
        );
        var (slowest, berth) = attempt.Berths.MaxBy(host => host.Key.Capacity.TimeFor(host.Value.Count, _jobs));
        if (!WantsToMove && best < WorthMoving * slowest.Capacity.TimeFor(berth.Count, _jobs))
        {
            WantsToMove = true;
            bulletin.Note($"{slowest.Name} is too slow for its {Plural.Of(berth.Count, "island")}; moving islands.");
        }
    }

    private void NoteIdleCores()
    {
        var shares = Shares();
        var cores = shares.Sum(share => share.Member.Threads);
        var used = shares.Sum(share => (int)Math.Min(share.Member.Threads, (long)share.Islands * _jobs));
        if (_islands < cores && cores - used > _idleCoresNoted)
            bulletin.Note(Wording.IdleCores(_islands, used, cores));
        _idleCoresNoted = cores - used;
    }
}
