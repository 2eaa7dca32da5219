using WindIslands.Cluster.Monitoring;

namespace WindIslands.Cluster.Tests;

public sealed class SearchClockTests
{
    [Fact]
    public void Neither_waiting_nor_a_suspension_counts()
    {
        var clock = new SearchClock(tick: TimeSpan.FromSeconds(0.25));

        Assert.Null(clock.Advance(TimeSpan.FromSeconds(100)));
        clock.IsRunning = true;
        Assert.Null(clock.Advance(TimeSpan.FromSeconds(101)));
        Assert.Equal(TimeSpan.FromSeconds(30), clock.Advance(TimeSpan.FromSeconds(131)));

        Assert.Equal(1.25, clock.Now);
    }
}
