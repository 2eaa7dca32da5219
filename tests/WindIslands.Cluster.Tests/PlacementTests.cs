using WindIslands.Cluster.Coordination;

namespace WindIslands.Cluster.Tests;

public sealed class PlacementTests
{
    [Fact]
    public void Islands_follow_cores_and_speed()
    {
        Assert.Equal([3, 3, 2], Placement.Share(8, 4, [new(1, 1), new(1, 1), new(1, 1)]));
        Assert.Equal([2, 6], Placement.Share(8, 4, [new(2, 1), new(6, 1)]));
        Assert.Equal([6, 2], Placement.Share(8, 4, [new(4, 1.5), new(4, 0.5)]));
        Assert.Equal([8, 0], Placement.Share(8, 4, [new(1, 1), new(1, 0.05)]));
    }

    [Fact]
    public void No_other_sharing_among_three_nodes_is_faster()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 300; trial++)
        {
            var (islands, jobs) = (random.Next(1, 20), random.Next(1, 6));
            Capacity[] nodes =
            [
                .. Enumerable.Range(0, 3).Select(_ => new Capacity(random.Next(1, 17), 0.2 + random.NextDouble())),
            ];
            var all =
                from a in Enumerable.Range(0, islands + 1)
                from b in Enumerable.Range(0, islands - a + 1)
                select Placement.SlowestTime([a, b, islands - a - b], jobs, nodes);
            var shares = Placement.Share(islands, jobs, nodes);
            Assert.Equal(islands, shares.Sum());
            Assert.Equal(all.Min(), Placement.SlowestTime(shares, jobs, nodes), 1e-9);
        }
    }
}
