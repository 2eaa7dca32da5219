using Akka.Actor;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Monitoring;
using WindIslands.Cluster.Placement;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Sweeps;

/// <summary>The nodes that lend a sweep their cores, as they come and go. One that is gone loses its loans.</summary>
internal sealed class SweepMembers(CoreLedger ledger, Timing timing, EventLog events)
{
    private readonly NodeRegistry _registry = new();

    public IEnumerable<RegisteredNode> All => _registry.All;

    /// <summary>Those that may be given scenarios.</summary>
    public RegisteredNode[] Ready() => [.. _registry.Ready().Where(node => !node.IsSilent)];

    /// <returns>True if the node is new, or has begun to leave.</returns>
    public bool Record(IActorRef sender, NodeReport report)
    {
        if ((_registry.Find(sender) ?? Add(sender, report)) is not { } node)
            return false;

        node.SilentTicks = 0;
        if (report.Availability <= node.Availability)
            return false;

        node.Availability = report.Availability;
        if (node.Availability == Availability.Leaving)
            events.Add(EventText.HandingOver(node));
        else if (!node.IsSeedNode)
            events.Add(EventText.Joined(node));

        return true;
    }

    public void RemoveFailed(WorkerFailure failure)
    {
        if (_registry.FindProcess(failure.Session) is { } node)
            Remove(node, EventText.Failed(node, failure.Reason));
    }

    /// <summary>Call at every tick.</summary>
    public void CountTick()
    {
        _registry.CountTick();
        foreach (var node in _registry.WorkersSilentFor(moreThanTicks: timing.TicksIn(timing.LostAfter)))
        {
            var lost = SweepEventText.Lost(node, ledger.LoansOf(node).Count(), timing.LostAfter);
            Remove(node, node.Availability == Availability.Leaving ? EventText.Left(node) : lost);
        }
    }

    /// <returns>Null for a late report from a worker's earlier session.</returns>
    private RegisteredNode? Add(IActorRef sender, NodeReport report)
    {
        var other = report.Session is null ? null : _registry.FindProcess(report.Session);
        if (other?.Session?.Number > report.Session?.Number)
            return null;

        if (other is not null)
            Remove(other, EventText.StartedAfresh(other));

        // No probation: a node that dies here holds up only the scenarios that it has.
        var node = _registry.Add(sender, report);
        node.IsAdmitted = true;
        return node;
    }

    private void Remove(RegisteredNode node, string explanation)
    {
        _registry.Remove(node);
        ledger.Remove(node);
        events.Add(explanation);
    }
}
