using Akka.Actor;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Monitoring;
using WindIslands.Cluster.Placement;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Algorithms.Memetic;

namespace WindIslands.Cluster.Coordination;

/// <summary>
/// Follows the nodes, the seed node's own included, as they come, go and prove slow. It says when the islands should
/// move, and where to.
/// </summary>
internal sealed class WorkerPool(
    RunRequest request,
    NodeRegistry registry,
    Admissions admissions,
    Timing timing,
    EventLog events
)
{
    /// <summary>Timings are noisy, so a move for speed must promise less than this share of the present time.</summary>
    private const double WorthwhileTimeRatio = 0.85;

    /// <summary>
    /// After a pause come the reports that waited meanwhile. Then it takes a while to see who is silent.
    /// </summary>
    private const int TicksOfDoubtAfterPause = 2 * RegisteredNode.MostTicksUntilSilent;

    private readonly bool _hasPortableJobs = request.Prepared.Evolution.HasPortableJobs;

    // Both are of the latest epoch.
    private int _islands;
    private int _jobsPerIsland;
    private double _speedWindowStart;
    private int _idleCoresNoted;
    private int _ticksOfDoubt;
    private bool _wantsMove;

    public IEnumerable<RegisteredNode> Nodes => registry.All;

    /// <summary>It counts only the cores that are here now, so a worker that rejoins adds none.</summary>
    public int IslandsForCores => request.Start.IslandsFor(cores: registry.Ready().Sum(node => node.Threads));

    public bool NeedsRebalancing => _wantsMove && AreAllAnswering;

    /// <summary>Only a scenario of a sweep can be left without any that answers.</summary>
    public bool HasReadyNode => registry.Ready().Any(node => node.IsSeedNode || !node.IsSilent);

    /// <summary>Islands are not placed while a node that would get some may be dead.</summary>
    private bool AreAllAnswering => _ticksOfDoubt == 0 && !registry.Ready().Any(node => node.IsSilent);

    public bool CanStart(bool isFirstEpoch)
    {
        var ready = registry.Ready();
        var required = isFirstEpoch ? request.MinNodes : 1;
        var lacksOwnNode = request.Threads > 0 && !ready.Any(node => node.IsSeedNode);
        return ready.Length >= required && !lacksOwnNode && AreAllAnswering;
    }

    /// <summary>If so, the epoch cannot go on.</summary>
    public bool HasLostHostOf(Epoch epoch) => !epoch.Ranges.Keys.All(registry.Contains);

    /// <returns>The node that reported, or null if it is not part of the run.</returns>
    public RegisteredNode? Record(IActorRef sender, NodeReport report, Epoch? epoch)
    {
        var known = registry.Find(sender);
        if (report.Proof is { } proof && !proof.AgreesWith(request.Prepared.Proof))
        {
            var reason = proof.ExplainRefusal(request.Prepared.Proof);
            sender.Tell(new Refusal(reason));
            admissions.Remove(known, refused => EventText.Refused(refused, reason));
            return null;
        }

        var isHost = known is not null && epoch is not null && epoch.Ranges.ContainsKey(known);
        if (report.Availability == Availability.Leaving && !isHost)
        {
            sender.Tell(new Dismissal());
            admissions.Remove(known, EventText.Left);
            return null;
        }

        if (admissions.Register(sender, report) is not { } node)
            return null;

        if (known is null)
            sender.Tell(new KeepAlive(Standbys: []));
        if (admissions.TryAdvance(node, report.Availability) && node.Availability == Availability.Leaving)
            _wantsMove = true;
        if (admissions.TryAdmit(node) && epoch is not null)
            MoveIfUseful(node);
        return node;
    }

    /// <summary>
    /// This process was suspended. Its workers may have given up on it, and its own speed reads too low.
    /// </summary>
    public void NotePause()
    {
        if (Nodes.Any(node => !node.IsSeedNode))
            _ticksOfDoubt = TicksOfDoubtAfterPause;
    }

    /// <summary>Call at every tick.</summary>
    public void CountTick(Epoch? epoch, double now)
    {
        admissions.CountTick();
        if (_ticksOfDoubt > 0)
        {
            _ticksOfDoubt--;
            StartSpeedWindow(now);
        }
        if (epoch is not null && !HasLostHostOf(epoch))
            CheckSpeeds(epoch, now);
    }

    /// <summary>Shares the islands among the nodes that are ready.</summary>
    public Epoch PlaceIslands(int islands, int epochNumber, SnapshotPointPlanner planner, double now)
    {
        (_islands, _jobsPerIsland) = (islands, request.Prepared.Evolution.JobsOnRingOf(islands));
        _wantsMove = false;
        StartSpeedWindow(now);

        var shares = BestShares();
        if (epochNumber > 1 || shares.Length > 1)
            events.Add(EventText.Placed(shares, planner.Confirmed));
        NoteIdleCores(shares);
        return new(epochNumber, planner, shares);
    }

    /// <summary>For each host, the other nodes' cores that may run its jobs. Only admitted nodes offer any.</summary>
    public ILookup<RegisteredNode, SpareCores> ShareSpareCores(Epoch? epoch)
    {
        var answering = registry.Ready().Where(node => _hasPortableJobs && !node.IsSilent);
        var shares = answering.Select(node => new IslandShare(node, epoch?.Ranges.GetValueOrDefault(node)?.Count ?? 0));
        return SpareCoreSharing.Share([.. shares], _jobsPerIsland);
    }

    /// <summary>Ends the run for every node, and tells the user how a cluster's work was shared.</summary>
    public void DismissAll(Snapshot last, TimeSpan coordinatorBusy)
    {
        RegisteredNode[] nodes = [.. Nodes, .. registry.Gone];
        if (nodes.Length > 1 && nodes.Any(node => node.Work.Generations > 0))
        {
            events.Add(EventText.Traffic(nodes, last, coordinatorBusy));
            events.Add(EventText.WorkShares(nodes, registry.Contains));
        }

        foreach (var node in Nodes)
            node.Actor.Tell(new Dismissal());
    }

    /// <summary>Once in each speed window, finds out whether the islands would run faster if placed anew.</summary>
    private void CheckSpeeds(Epoch epoch, double now)
    {
        var isWindowOver = now - _speedWindowStart >= timing.SpeedWindow.TotalSeconds;
        if (!isWindowOver || !registry.TryMeasureSpeeds(epoch.Ranges.Keys))
            return;

        _speedWindowStart = now;
        if (_wantsMove)
            return;

        double TimeOf(RegisteredNode host) => host.Capacity.TimeFor(epoch.Ranges[host].Count, _jobsPerIsland);
        var slowest = epoch.Ranges.Keys.MaxBy(TimeOf)!;
        if (BestPossibleTime() < WorthwhileTimeRatio * TimeOf(slowest))
        {
            _wantsMove = true;
            events.Add(EventText.TooSlow(slowest, epoch.Ranges[slowest]));
        }
    }

    private void StartSpeedWindow(double now)
    {
        _speedWindowStart = now;
        registry.StartSpeedWindow();
    }

    private void MoveIfUseful(RegisteredNode newcomer)
    {
        var shares = BestShares();
        if (IslandsForCores > _islands || shares.Any(share => share.Node == newcomer && share.Islands > 0))
            _wantsMove = true;
        else
            NoteIdleCores(shares);
    }

    private IslandShare[] BestShares()
    {
        var ready = registry.Ready();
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

    /// <summary>Tells the user whenever more cores are idle than before, for want of islands.</summary>
    private void NoteIdleCores(IslandShare[] shares)
    {
        var cores = shares.Sum(share => share.Node.Threads);
        var used = _hasPortableJobs
            ? (int)Math.Min(cores, (long)_islands * _jobsPerIsland)
            : shares.Sum(share => share.Node.Capacity.ThreadsUsedBy(share.Islands, _jobsPerIsland));
        var idle = cores - used;
        var regions = RegionalSettings.RegionsOf(request.Prepared.Study.Search.Algorithm);
        if (_islands < cores && idle > _idleCoresNoted)
            events.Add(
                regions > 1
                    ? EventText.IdleBesideRegions(regions, used, cores)
                    : EventText.IdleCores(_islands, used, cores)
            );
        _idleCoresNoted = idle;
    }
}
