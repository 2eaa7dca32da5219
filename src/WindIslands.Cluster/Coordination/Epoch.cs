using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Placement;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Coordination;

/// <summary>
/// The search from one snapshot on, with the islands on fixed nodes. Losing a node and moving an island both come down
/// to starting another epoch from the latest snapshot; since the search is deterministic, it retraces the same steps.
/// </summary>
internal sealed class Epoch
{
    private readonly SnapshotPointPlanner _planner;
    private readonly Dictionary<RegisteredNode, EpochProgress> _progress = [];
    private readonly SortedList<int, Snapshot> _partsByFirstIsland = [];
    private int _sequence;

    // The generations of the latest snapshot that was asked for, and of the latest that is complete.
    private int _requested;
    private int _collected;

    public Epoch(int number, SnapshotPointPlanner planner, IEnumerable<IslandShare> shares)
    {
        _planner = planner;
        _requested = planner.Confirmed;
        _collected = planner.Confirmed;

        var first = 0;
        foreach (var (node, islands) in shares.Where(share => share.Islands > 0))
        {
            Ranges[node] = new(node.Actor, first, islands);
            first += islands;
        }

        Assignment = new(number, planner.Confirmed, [.. Ranges.Values]);
    }

    /// <summary>Counts from one.</summary>
    public int Number => Assignment.Epoch;

    public Assignment Assignment { get; }

    /// <summary>The hosts, which are the nodes that have islands, in their islands' order.</summary>
    public OrderedDictionary<RegisteredNode, IslandRange> Ranges { get; } = [];

    public int Confirmed => _planner.Confirmed;

    /// <summary>True if every island was stalled at <see cref="Confirmed"/>, which then goes no further.</summary>
    public bool IsStalled { get; private set; }

    public bool IsHalted => _planner.IsHalted;

    /// <summary>It has come to the run's last generation, or to one at which the ring is to grow.</summary>
    public bool IsComplete => _planner.HasReachedLast;

    public bool IsCollecting => _requested > _collected;

    public Watermark Watermark => new(Number, _sequence, _planner.Points, Confirmed, _requested, _collected);

    public bool HasStarted(RegisteredNode host) => _progress.ContainsKey(host);

    /// <returns>True if a later generation is now confirmed.</returns>
    public bool Record(RegisteredNode host, EpochProgress progress, double now)
    {
        var previous = _progress.GetValueOrDefault(host);
        if (previous is not null && IsOlder(progress, previous))
            return false;

        _progress[host] = progress;
        host.Work += progress.Work - (previous?.Work ?? WorkCounters.Zero);

        var hasAdvanced = progress.Reached != previous?.Reached;
        var haveAllStarted = _progress.Count >= Ranges.Count;
        if (IsHalted || !hasAdvanced || !haveAllStarted)
            return false;

        var reachedByAll = _progress.Values.Min(each => each.Reached);
        if (reachedByAll <= Confirmed)
            return false;

        var stall = FirstCommonStall(progress.StalledAt.Where(generation => generation <= reachedByAll));
        IsStalled = stall is not null;
        _planner.Confirm(stall ?? reachedByAll, now);
        if (IsStalled)
            _planner.Halt();
        _sequence++;
        return true;
    }

    /// <summary>Withdraws the snapshot points ahead, so that the islands stop.</summary>
    public void Halt()
    {
        _planner.Halt();
        _sequence++;
    }

    /// <summary>Begins to collect a snapshot at <see cref="Confirmed"/>, of which each host has a part.</summary>
    public void RequestSnapshot()
    {
        _requested = Confirmed;
        _sequence++;
    }

    /// <returns>All parts of the snapshot in their islands' order, when this is the last.</returns>
    public Snapshot[]? AddPart(int firstIsland, Snapshot part)
    {
        _partsByFirstIsland[firstIsland] = part;
        if (_partsByFirstIsland.Count < Ranges.Count)
            return null;

        Snapshot[] parts = [.. _partsByFirstIsland.Values];
        _partsByFirstIsland.Clear();
        _collected = _requested;
        _sequence++;
        return parts;
    }

    /// <summary>Reports may overtake one another.</summary>
    private static bool IsOlder(EpochProgress progress, EpochProgress other) =>
        progress.Reached < other.Reached || progress.Work.Generations < other.Work.Generations;

    /// <summary>The first of these generations at which every host's islands were stalled.</summary>
    private int? FirstCommonStall(IEnumerable<int> generations)
    {
        foreach (var generation in generations)
        {
            if (_progress.Values.All(each => each.StalledAt.Contains(generation)))
                return generation;
        }

        return null;
    }
}
