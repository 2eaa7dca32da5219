using WindIslands.Cluster.Placement;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Tests;

public sealed class CoreLedgerTests
{
    private readonly CoreLedger _ledger = new();

    [Theory]
    [InlineData(2, 1, new[] { 1, 1 })]
    [InlineData(2, 8, new[] { 2 })]
    [InlineData(12, 8, new[] { 6, 6 })]
    [InlineData(7, 4, new[] { 4, 3 })]
    [InlineData(32, 8, new[] { 8, 8, 8, 8 })]
    public void A_node_is_filled_with_equal_shares_of_at_most_one_core_an_island(int cores, int islands, int[] shares)
    {
        RegisteredNode[] nodes = [Node(cores)];

        var leases = Enumerable.Range(1, 12).Select(scenario => _ledger.TryStart(new(scenario, islands, 99), nodes));

        Assert.Equal(shares, leases.OfType<CoreLedger.GrantedLease>().Select(lease => lease.Cores));
    }

    [Fact]
    public void Spare_nodes_go_whole_to_the_scenario_with_the_fewest_cores_for_its_islands()
    {
        RegisteredNode[] nodes = [Node(4), Node(4), Node(4), Node(4), Node(4)];
        CoreDemand[] demands =
        [
            new(Scenario: 1, Islands: 8, MostCores: 99),
            new(Scenario: 2, Islands: 12, MostCores: 99),
        ];

        Lend(nodes, demands);

        Assert.Equal([4, 4], _ledger.LeasesTo(1).Select(lease => lease.Cores));
        Assert.Equal([4, 4, 4], _ledger.LeasesTo(2).Select(lease => lease.Cores));
    }

    [Fact]
    public void One_island_grows_on_its_own_node_alone_and_no_further_than_it_can_use()
    {
        RegisteredNode[] nodes = [Node(8), Node(8)];

        Lend(nodes, [new(Scenario: 1, Islands: 1, MostCores: 3)]);

        Assert.Equal(3, Assert.Single(_ledger.LeasesOf(nodes[0])).Cores);
        Assert.Empty(_ledger.LeasesOf(nodes[1]));
    }

    [Fact]
    public void A_node_that_leaves_keeps_its_leases_but_they_no_longer_count()
    {
        var node = Node(2);
        _ledger.TryStart(new(Scenario: 1, Islands: 2, MostCores: 2), [node]);

        node.Availability = Availability.Leaving;

        Assert.Single(_ledger.LeasesOf(node));
        Assert.Equal(0, _ledger.CoresOf(1));
    }

    private static RegisteredNode Node(int cores) =>
        new(actor: null, "node", cores, session: null) { Availability = Availability.Ready };

    private void Lend(RegisteredNode[] nodes, CoreDemand[] demands)
    {
        Array.ForEach(demands, demand => _ledger.TryStart(demand, nodes));
        Array.ForEach(nodes, node => _ledger.LendSpare(node, demands));
    }
}
