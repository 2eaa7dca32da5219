using Akka.Actor;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Monitoring;
using WindIslands.Cluster.Placement;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Coordination;

/// <summary>
/// Follows the nodes, the seed node's own included, as they join, leave, fall silent and prove slow. It says when the
/// islands should move, and where to.
/// </summary>
internal sealed class WorkerPool(RunRequest request, Timing timing, EventLog events)
{
    /// <summary>Timings are noisy, so a move for speed must promise less than this share of the present time.</summary>
    private const double WorthwhileTimeRatio = 0.85;

    private readonly NodeRegistry _registry = new();
    private readonly int _islands = request.Prepared.Study.Search.Islands;
    private readonly int _jobsPerIsland = request.Prepared.Evolution.JobsPerGeneration;
    private double _speedWindowStart;
    private int _idleCoresNoted;

    public IEnumerable<RegisteredNode> Nodes => _registry.All;

    public bool NeedsRebalancing { get; private set; }

    public bool CanStart(bool isFirstEpoch)
    {
        var ready = _registry.Ready();
        var required = isFirstEpoch ? request.MinNodes : 1;
        return ready.Length >= required && ready.Any(node => node.IsSeedNode);
    }

    /// <returns>The node that reported, or null if it has left.</returns>
    public RegisteredNode? Record(IActorRef sender, NodeReport report, Epoch? epoch)
    {
        var node = _registry.Find(sender);
        var isHost = node is not null && epoch is not null && epoch.Ranges.ContainsKey(node);
        if (report.Availability == Availability.Leaving && !isHost)
        {
            sender.Tell(new Dismissal());
            if (node is not null)
            {
                _registry.Remove(node);
                events.Add(EventText.Left(node));
            }

            return null;
        }

        if (node is null)
        {
            node = _registry.Add(sender, report);
            sender.Tell(new KeepAlive());
        }

        node.SilentTicks = 0;
        if (report.Availability > node.Availability)
            ChangeAvailability(node, report.Availability, isSearching: epoch is not null);
        return node;
    }

    /// <summary>Call at every tick.</summary>
    /// <returns>True if one of them had islands, so that the epoch cannot go on.</returns>
    public bool RemoveSilentNodes(Epoch? epoch)
    {
        _registry.CountTick();
        var hasLostIslands = false;
        foreach (var node in _registry.WorkersSilentFor(moreThanTicks: (int)(timing.LostAfter / timing.Tick)))
        {
            _registry.Remove(node);
            var range = epoch?.Ranges.GetValueOrDefault(node);
            events.Add(EventText.Lost(node, range, timing.LostAfter));
            if (range is not null)
                hasLostIslands = true;
        }

        return hasLostIslands;
    }

    /// <summary>Once in each speed window, finds out whether the islands would run faster if placed anew.</summary>
    public void CheckSpeeds(Epoch epoch, double now)
    {
        var isWindowOver = now - _speedWindowStart >= timing.SpeedWindow.TotalSeconds;
        if (!isWindowOver || !_registry.TryMeasureSpeeds(epoch.Ranges.Keys))
            return;

        _speedWindowStart = now;
        if (NeedsRebalancing)
            return;

        double TimeOf(RegisteredNode host) => host.Capacity.TimeFor(epoch.Ranges[host].Count, _jobsPerIsland);
        var slowest = epoch.Ranges.Keys.MaxBy(TimeOf)!;
        if (BestPossibleTime() < WorthwhileTimeRatio * TimeOf(slowest))
        {
            NeedsRebalancing = true;
            events.Add(EventText.TooSlow(slowest, epoch.Ranges[slowest]));
        }
    }

    /// <summary>Shares the islands among the nodes that are ready.</summary>
    public Epoch PlaceIslands(int epochNumber, SnapshotPointPlanner planner, double now)
    {
        NeedsRebalancing = false;
        _speedWindowStart = now;
        _registry.StartSpeedWindow();

        var shares = BestShares();
        if (epochNumber > 1 || shares.Length > 1)
            events.Add(EventText.Placed(shares, planner.Confirmed));
        NoteIdleCores(shares);
        return new(epochNumber, planner, shares);
    }

    /// <summary>Ends the run for every node, and tells the user how a cluster's work was shared.</summary>
    public void DismissAll(Snapshot last, TimeSpan coordinatorBusy)
    {
        RegisteredNode[] nodes = [.. Nodes];
        if (nodes.Length > 1 && nodes.Any(node => node.Work.Generations > 0))
        {
            events.Add(EventText.Traffic(nodes, last, coordinatorBusy));
            events.Add(EventText.WorkShares(nodes));
        }

        foreach (var node in nodes)
            node.Actor.Tell(new Dismissal());
    }

    private void ChangeAvailability(RegisteredNode node, Availability availability, bool isSearching)
    {
        node.Availability = availability;
        var isLeaving = availability == Availability.Leaving;
        if (isSearching)
        {
            if (isLeaving || WouldGetIslands(node))
                NeedsRebalancing = true;
            else
                NoteIdleCores(BestShares());
        }

        if (!node.IsSeedNode)
            events.Add(isLeaving ? EventText.HandingOver(node) : EventText.Joined(node));
    }

    private bool WouldGetIslands(RegisteredNode node) =>
        BestShares().Any(share => share.Node == node && share.Islands > 0);

    private IslandShare[] BestShares()
    {
        var ready = _registry.Ready();
        var counts = IslandPlacement.Share(_islands, _jobsPerIsland, [.. ready.Select(node => node.Capacity)]);
        return [.. ready.Zip(counts, (node, count) => new IslandShare(node, count))];
    }

    private double BestPossibleTime()
    {
        var shares = BestShares();
        var counts = shares.Select(share => share.Islands);
        var capacities = shares.Select(share => share.Node.Capacity);
        return IslandPlacement.SlowestTime(counts, _jobsPerIsland, capacities);
    }

    /// <summary>Tells the user whenever more cores are idle than before, if more islands would use them.</summary>
    private void NoteIdleCores(IslandShare[] shares)
    {
        var cores = shares.Sum(share => share.Node.Threads);
        var used = shares.Sum(share => share.Node.Capacity.ThreadsUsedBy(share.Islands, _jobsPerIsland));
        var idle = cores - used;
        if (_islands < cores && idle > _idleCoresNoted)
            events.Add(EventText.IdleCores(_islands, used, cores));
        _idleCoresNoted = idle;
    }
}
