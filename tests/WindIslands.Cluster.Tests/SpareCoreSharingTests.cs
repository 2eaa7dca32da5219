using Akka.Actor;
using WindIslands.Cluster.Placement;

namespace WindIslands.Cluster.Tests;

public sealed class SpareCoreSharingTests
{
    [Theory]
    [InlineData(31, new[] { 1, 4, 2 }, new[] { 1, 0, 0 }, new[] { 6, 0, 0 })]
    [InlineData(8, new[] { 2, 2, 8 }, new[] { 2, 1, 0 }, new[] { 6, 2, 0 })]
    [InlineData(4, new[] { 2, 6 }, new[] { 1, 1 }, new[] { 2, 0 })]
    [InlineData(1, new[] { 1, 1 }, new[] { 4, 4 }, new[] { 0, 0 })]
    [InlineData(4, new[] { 4, 4 }, new[] { 1, 0 }, new[] { 0, 0 })]
    public void Idle_cores_go_to_the_hosts_that_have_jobs_for_them(int jobs, int[] cores, int[] islands, int[] lent)
    {
        var shares = cores.Zip(islands, (count, hosted) => new IslandShare(NodeOf(count), hosted)).ToArray();

        var spare = SpareCoreSharing.Share(shares, jobsPerIsland: jobs);

        Assert.Equal(lent, shares.Select(share => spare[share.Node].Sum(each => each.Cores)));
    }

    private static RegisteredNode NodeOf(int cores) =>
        new(ActorRefs.Nobody, "node", cores, session: null) { JobServer = ActorRefs.Nobody };
}
