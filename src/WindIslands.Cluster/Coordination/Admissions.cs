using Akka.Actor;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Monitoring;
using WindIslands.Cluster.Placement;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Coordination;

/// <summary>
/// Decides which nodes belong to a run: who is let in and when, and who has left, failed or fallen silent.
/// </summary>
internal sealed class Admissions(
    RunRequest request,
    NodeRegistry registry,
    Timing timing,
    SearchClock clock,
    EventLog events
)
{
    private readonly Probation _probation = new(timing.Probation.TotalSeconds);
    private readonly Reminder _reminder = new(timing);

    /// <summary>Registers a report's sender, or removes it if it may go or must.</summary>
    /// <returns>Its node, or null if it has none.</returns>
    public RegisteredNode? Register(IActorRef sender, NodeReport report, Epoch? epoch)
    {
        var node = registry.Find(sender);
        if (report.Proof is { } proof && !proof.AgreesWith(request.Prepared.Proof))
        {
            var reason = proof.ExplainRefusal(request.Prepared.Proof);
            sender.Tell(new Refusal(reason));
            Remove(node, refused => EventText.Refused(refused, reason));
            return null;
        }
        if (report.Availability == Availability.Leaving && !IsHost(node, epoch))
        {
            sender.Tell(new Dismissal());
            Remove(node, EventText.Left);
            return null;
        }
        return node ?? Add(sender, report);
    }

    /// <summary>
    /// Call on a report from a node that is ready. Only one that is alive can so complete its probation.
    /// </summary>
    public bool HasServedProbation(RegisteredNode node) =>
        !clock.IsRunning || node.TicksSinceJoining * timing.Tick.TotalSeconds >= ProbationSeconds(node);

    public void AnnounceJoining(RegisteredNode node)
    {
        events.Add(EventText.Joined(node));
        var losses = _probation.RecentLosses(node.Host, clock.Now);
        if (losses > 0 && !HasServedProbation(node))
            events.Add(EventText.OnProbation(node, losses, ProbationSeconds(node)));
    }

    public void RemoveFailed(WorkerFailure failure, Epoch? epoch)
    {
        if (registry.FindProcess(failure.Session) is { } node)
            Lose(node, epoch, EventText.Failed(node, failure.Reason));
    }

    /// <summary>Call at every tick.</summary>
    public void CountTick(Epoch? epoch)
    {
        registry.CountTick();
        foreach (var node in registry.WorkersSilentFor(moreThanTicks: timing.TicksIn(timing.LostAfter)))
            Lose(node, epoch, EventText.Lost(node, epoch?.Ranges.GetValueOrDefault(node), timing.LostAfter));
    }

    /// <summary>Call at every tick until the search begins.</summary>
    public void RemindIfDue()
    {
        if (!_reminder.IsDueAfterTick())
            return;

        var joining = registry.All.Count(node => node.Availability == Availability.Preparing);
        events.Add(EventText.StillWaiting(registry.Ready().Length, joining, request.MinNodes));
    }

    private static bool IsHost(RegisteredNode? node, Epoch? epoch) =>
        node is not null && epoch is not null && epoch.Ranges.ContainsKey(node);

    /// <summary>A worker's new session shows that its earlier one is gone, however lately that was heard.</summary>
    private RegisteredNode? Add(IActorRef sender, NodeReport report)
    {
        var other = report.Session is null ? null : registry.FindProcess(report.Session);
        var isLateReport = other?.Session?.Number > report.Session?.Number;
        if (isLateReport)
            return null;
        Remove(other, EventText.StartedAfresh);
        sender.Tell(new KeepAlive(Standbys: []));
        return registry.Add(sender, report);
    }

    private double ProbationSeconds(RegisteredNode node) =>
        node.Session is { } session ? _probation.SecondsFor(node.Host, session.SecondsUp, clock.Now) : 0;

    private void Lose(RegisteredNode node, Epoch? epoch, string explanation)
    {
        if (IsHost(node, epoch))
            _probation.NoteLoss(node.Host, clock.Now);
        Remove(node, _ => explanation);
    }

    private void Remove(RegisteredNode? node, Func<RegisteredNode, string> explain)
    {
        if (node is null)
            return;
        registry.Remove(node);
        events.Add(explain(node));
    }
}
