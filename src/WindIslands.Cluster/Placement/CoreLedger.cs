using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Placement;

/// <summary>
/// Which scenario of a sweep has which node's cores. Scenarios side by side waste no time on one another, whereas the
/// islands of one do, so a scenario spreads beyond one core an island and one node only when no other could use them.
/// </summary>
internal sealed class CoreLedger
{
    private readonly List<Loan> _loans = [];
    private int _lastNumber;

    public IEnumerable<Loan> LoansOf(RegisteredNode node) => _loans.Where(loan => loan.Node == node);

    /// <summary>Without those of nodes that are leaving, which are only handing their islands over.</summary>
    public IEnumerable<Loan> LoansTo(int scenario) =>
        _loans.Where(loan => loan.Scenario == scenario && loan.Node.Availability == Availability.Ready);

    public int CoresOf(int scenario) => LoansTo(scenario).Sum(loan => loan.Cores);

    public void Release(int scenario) => _loans.RemoveAll(loan => loan.Scenario == scenario);

    public void ReleaseNodesGoneFrom(NodeRegistry registry) => _loans.RemoveAll(loan => !registry.Contains(loan.Node));

    /// <summary>Gives a scenario that has no cores its share of the node with the most free ones.</summary>
    /// <returns>Null if all are lent.</returns>
    public Loan? TryStart(CoreDemand demand, IEnumerable<RegisteredNode> nodes)
    {
        if (nodes.Where(node => FreeCores(node) > 0).MaxBy(FreeCores) is not { } node)
            return null;

        // Equal shares, so that under a time limit the scenarios of a node get equal work: 6 + 6 cores, not 8 + 4.
        var sideBySide = Math.Ceiling((double)node.Threads / demand.Islands);
        var share = (int)Math.Ceiling(node.Threads / sideBySide);
        return Lend(node, demand.Scenario, Math.Min(share, FreeCores(node)));
    }

    /// <summary>Shares a node's free cores among the scenarios that can use more. Call when none waits.</summary>
    /// <returns>The loans that are new or larger.</returns>
    public List<Loan> LendSpare(RegisteredNode node, IReadOnlyList<CoreDemand> demands)
    {
        List<Loan> changed = [];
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
        var hasIslandFor = Find(node, demand.Scenario) is not null || LoansTo(demand.Scenario).Count() < demand.Islands;
        return hasIslandFor && CoresOf(demand.Scenario) < demand.MostCores;
    }

    private int FreeCores(RegisteredNode node) =>
        LoansOf(node).Count() < LeaseList.MostLeases ? node.Threads - LoansOf(node).Sum(loan => loan.Cores) : 0;

    private Loan? Find(RegisteredNode node, int scenario) =>
        _loans.Find(loan => loan.Node == node && loan.Scenario == scenario);

    private Loan Lend(RegisteredNode node, int scenario, int cores)
    {
        if (Find(node, scenario) is not { } loan)
        {
            _lastNumber++;
            loan = new(_lastNumber, node, scenario);
            _loans.Add(loan);
        }

        loan.Cores += cores;
        return loan;
    }

    /// <summary>The seed node's record of a <see cref="Lease"/>.</summary>
    internal sealed class Loan(int number, RegisteredNode node, int scenario)
    {
        public int Number => number;

        public RegisteredNode Node => node;

        public int Scenario => scenario;

        public int Cores { get; set; }
    }
}
