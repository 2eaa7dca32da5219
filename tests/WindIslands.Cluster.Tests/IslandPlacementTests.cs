using WindIslands.Cluster.Placement;

namespace WindIslands.Cluster.Tests;

public sealed class IslandPlacementTests
{
    [Theory]
    [InlineData(new[] { 1, 1, 1 }, new[] { 1.0, 1.0, 1.0 }, new[] { 3, 3, 2 })]
    [InlineData(new[] { 2, 6 }, new[] { 1.0, 1.0 }, new[] { 2, 6 })]
    [InlineData(new[] { 4, 4 }, new[] { 1.5, 0.5 }, new[] { 6, 2 })]
    [InlineData(new[] { 1, 1 }, new[] { 1.0, 0.05 }, new[] { 8, 0 })]
    public void Islands_follow_cores_and_speed(int[] threads, double[] speeds, int[] expected)
    {
        NodeCapacity[] nodes = [.. threads.Zip(speeds, (count, speed) => new NodeCapacity(count, speed))];

        Assert.Equal(expected, IslandPlacement.Share(islands: 8, jobsPerIsland: 4, nodes));
    }

    [Fact]
    public void No_other_sharing_among_three_nodes_is_faster()
    {
        var random = new Random(3);
        NodeCapacity AnyNode() => new(Threads: random.Next(1, 17), Speed: 0.2 + random.NextDouble());

        for (var trial = 0; trial < 300; trial++)
        {
            var islands = random.Next(1, 20);
            var jobs = random.Next(1, 6);
            NodeCapacity[] nodes = [AnyNode(), AnyNode(), AnyNode()];
            var allTimes =
                from a in Enumerable.Range(0, islands + 1)
                from b in Enumerable.Range(0, islands - a + 1)
                select IslandPlacement.SlowestTime([a, b, islands - a - b], jobs, nodes);
            var shares = IslandPlacement.Share(islands, jobs, nodes);
            Assert.Equal(islands, shares.Sum());
            Assert.Equal(allTimes.Min(), IslandPlacement.SlowestTime(shares, jobs, nodes), 1e-9);
        }
    }
}
