using WindIslands.Cluster.Coordination;

namespace WindIslands.Cluster.Tests;

public sealed class SnapshotPointPlannerTests
{
    [Theory]
    [InlineData(3.0, 1)]
    [InlineData(0.0019, 105)]
    public void Points_lie_a_stride_of_time_apart_and_end_at_the_limit(double secondsPerGeneration, int stride)
    {
        var planner = new SnapshotPointPlanner(
            startGeneration: 0,
            lastGeneration: 5000,
            TimeSpan.FromSeconds(0.2),
            now: 0
        );
        while (planner.Points is [var next, ..])
        {
            var isSteady = next is > 2000 and < 4000;
            if (isSteady)
                Assert.Equal(stride, next - planner.Confirmed);
            planner.Confirm(next, now: next * secondsPerGeneration);
        }

        Assert.Equal(5000, planner.Confirmed);
    }
}
