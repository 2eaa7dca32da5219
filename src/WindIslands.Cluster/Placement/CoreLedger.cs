using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Placement;

/// <summary>
/// Which scenario of a sweep has which node's cores. Scenarios side by side waste no time on one another, whereas the
/// islands of one do, so a scenario spreads beyond one core an island and one node only when no other could use them.
/// </summary>
internal sealed class CoreLedger
{
    private readonly List<GrantedLease> _leases = [];
    private int _lastNumber;

    public IEnumerable<GrantedLease> LeasesOf(RegisteredNode node) => _leases.Where(lease => lease.Node == node);

    /// <summary>Without those of nodes that are leaving, which are only handing their islands over.</summary>
    public IEnumerable<GrantedLease> LeasesTo(int scenario) =>
        _leases.Where(lease => lease.Scenario == scenario && lease.Node.Availability == Availability.Ready);

    public int CoresOf(int scenario) => LeasesTo(scenario).Sum(lease => lease.Cores);

    public void Release(int scenario) => _leases.RemoveAll(lease => lease.Scenario == scenario);

    public void ReleaseNodesGoneFrom(NodeRegistry registry) =>
        _leases.RemoveAll(lease => !registry.Contains(lease.Node));

    /// <summary>Gives a scenario that has no cores its share of the node with the most free ones.</summary>
    /// <returns>Null if all are lent.</returns>
    public GrantedLease? TryStart(CoreDemand demand, IEnumerable<RegisteredNode> nodes)
    {
        if (nodes.Where(node => FreeCores(node) > 0).MaxBy(FreeCores) is not { } node)
            return null;

        // Equal shares, so that under a time limit the scenarios of a node get equal work: 6 + 6 cores, not 8 + 4.
        var sideBySide = Math.Ceiling((double)node.Threads / demand.Islands);
        var share = (int)Math.Ceiling(node.Threads / sideBySide);
        return Lend(node, demand.Scenario, Math.Min(share, FreeCores(node)));
    }

    /// <summary>Shares a node's free cores among the scenarios that can use more. Call when none waits.</summary>
    /// <returns>The leases that are new or larger.</returns>
    public List<GrantedLease> LendSpare(RegisteredNode node, IReadOnlyList<CoreDemand> demands)
    {
        List<GrantedLease> changed = [];
        while (FreeCores(node) > 0 && Neediest(node, demands) is { } demand)
            changed.Add(Lend(node, demand.Scenario, cores: 1));

        return [.. changed.Distinct()];
    }

    /// <summary>One that is on the node already comes first, since another would have to move islands there.</summary>
    private CoreDemand? Neediest(RegisteredNode node, IEnumerable<CoreDemand> demands) =>
        demands
            .Where(demand => CanUseCoreOf(node, demand))
            .OrderBy(demand => Find(node, demand.Scenario) is null)
            .ThenBy(demand => (double)CoresOf(demand.Scenario) / demand.Islands)
            .FirstOrDefault();

    private bool CanUseCoreOf(RegisteredNode node, CoreDemand demand)
    {
        var hasIslandFor =
            Find(node, demand.Scenario) is not null || LeasesTo(demand.Scenario).Count() < demand.Islands;
        return hasIslandFor && CoresOf(demand.Scenario) < demand.MostCores;
    }

    private int FreeCores(RegisteredNode node) =>
        LeasesOf(node).Count() < LeaseList.MostLeases ? node.Threads - LeasesOf(node).Sum(lease => lease.Cores) : 0;

    private GrantedLease? Find(RegisteredNode node, int scenario) =>
        _leases.Find(lease => lease.Node == node && lease.Scenario == scenario);

    private GrantedLease Lend(RegisteredNode node, int scenario, int cores)
    {
        if (Find(node, scenario) is not { } lease)
        {
            _lastNumber++;
            lease = new(_lastNumber, node, scenario);
            _leases.Add(lease);
        }

        lease.Cores += cores;
        return lease;
    }

    /// <summary>The seed node's record of a <see cref="Lease"/>.</summary>
    internal sealed class GrantedLease(int number, RegisteredNode node, int scenario)
    {
        public int Number => number;

        public RegisteredNode Node => node;

        public int Scenario => scenario;

        public int Cores { get; set; }
    }
}

/// <summary>What one scenario of a sweep can do with cores.</summary>
/// <param name="MostCores">More would stand idle, or be unfair to the others.</param>
internal sealed record CoreDemand(int Scenario, int Islands, int MostCores);
