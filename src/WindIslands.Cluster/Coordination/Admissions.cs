using Akka.Actor;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Monitoring;
using WindIslands.Cluster.Placement;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Coordination;

/// <summary>
/// Decides which nodes belong to a run or a sweep: who is let in and when, and who has left, failed or fallen silent.
/// </summary>
/// <param name="workOf">What would be lost with a node, such as "3 islands". Null if nothing.</param>
internal sealed class Admissions(
    NodeRegistry registry,
    Probation probation,
    Timing timing,
    SearchClock clock,
    EventLog events,
    Func<RegisteredNode, string?> workOf
)
{
    private readonly Reminder _reminder = new(timing);

    /// <summary>Notes that a report's sender is alive, and registers it if it is new.</summary>
    /// <returns>Its node, or null for a late report from a worker's earlier session.</returns>
    public RegisteredNode? Register(IActorRef sender, NodeReport report)
    {
        if ((registry.Find(sender) ?? Add(sender, report)) is not { } node)
            return null;

        node.SilentTicks = 0;
        node.Threads = Math.Max(node.Threads, report.Threads);
        node.JobServer ??= report.JobServer;
        node.JobsDone = Math.Max(node.JobsDone, report.JobsDone);
        return node;
    }

    /// <returns>True if the node has just become ready, or begun to leave.</returns>
    public bool TryAdvance(RegisteredNode node, Availability availability)
    {
        if (availability <= node.Availability)
            return false;

        node.Availability = availability;
        if (availability == Availability.Leaving)
            events.Add(EventText.HandingOver(node));
        else if (!node.IsSeedNode)
            AnnounceJoining(node);
        return true;
    }

    /// <summary>Call on a report from the node. Only one that is alive can so complete its probation.</summary>
    /// <returns>True, once, when it may be given work.</returns>
    public bool TryAdmit(RegisteredNode node)
    {
        if (node.IsAdmitted || node.Availability != Availability.Ready || !HasServedProbation(node))
            return false;

        node.IsAdmitted = true;
        return true;
    }

    public void Remove(RegisteredNode? node, Func<RegisteredNode, string> explain)
    {
        if (node is null)
            return;

        registry.Remove(node);
        events.Add(explain(node));
    }

    public void RemoveFailed(WorkerFailure failure)
    {
        if (registry.FindProcess(failure.Session) is { } node)
            Lose(node, EventText.Failed(node, failure.Reason));
    }

    /// <summary>Call at every tick.</summary>
    public void CountTick()
    {
        registry.CountTick();
        foreach (var node in registry.WorkersSilentFor(moreThanTicks: timing.TicksIn(timing.LostAfter)))
        {
            var work = workOf(node);
            var hasLeft = node.Availability == Availability.Leaving && work is null;
            Lose(node, hasLeft ? EventText.Left(node) : EventText.Lost(node, work, timing.LostAfter));
        }
    }

    /// <summary>Call at every tick until the search begins.</summary>
    public void RemindIfDue(int minNodes)
    {
        if (!_reminder.IsDueAfterTick())
            return;

        var joining = registry.All.Count(node => node.Availability == Availability.Preparing);
        events.Add(EventText.StillWaiting(registry.Ready().Length, joining, minNodes));
    }

    /// <summary>A worker's new session shows that its earlier one is gone, however lately that was heard.</summary>
    private RegisteredNode? Add(IActorRef sender, NodeReport report)
    {
        var other = report.Session is null ? null : registry.FindProcess(report.Session);
        var isLateReport = other?.Session?.Number > report.Session?.Number;
        if (isLateReport)
            return null;

        Remove(other, EventText.StartedAfresh);
        return registry.Add(sender, report);
    }

    private void AnnounceJoining(RegisteredNode node)
    {
        events.Add(EventText.Joined(node));
        var losses = probation.RecentLosses(node.Host, clock.Now);
        if (losses > 0 && !HasServedProbation(node))
            events.Add(EventText.OnProbation(node, losses, ProbationSeconds(node)));
    }

    private bool HasServedProbation(RegisteredNode node) =>
        !clock.IsRunning || node.TicksSinceJoining * timing.Tick.TotalSeconds >= ProbationSeconds(node);

    private double ProbationSeconds(RegisteredNode node) =>
        node.Session is { } session ? probation.SecondsFor(node.Host, session.SecondsUp, clock.Now) : 0;

    private void Lose(RegisteredNode node, string explanation)
    {
        if (workOf(node) is not null)
            probation.NoteLoss(node.Host, clock.Now);
        Remove(node, _ => explanation);
    }
}
