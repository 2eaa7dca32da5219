using WindIslands.Cluster.Placement;

namespace WindIslands.Cluster.Tests;

public sealed class ProbationTests
{
    private readonly Probation _probation = new(newcomerSeconds: 5);

    [Theory]
    [InlineData(1, 4)]
    [InlineData(60, 0)]
    public void A_newcomer_waits_until_its_process_is_old_enough(double secondsUp, double expected) =>
        Assert.Equal(expected, _probation.SecondsFor("a", secondsUp, now: 0));

    [Fact]
    public void Each_loss_doubles_the_wait_on_that_host_until_it_is_forgotten()
    {
        _probation.NoteLoss("a", now: 100);
        _probation.NoteLoss("a", now: 101);
        Assert.Equal(10, _probation.SecondsFor("a", secondsUp: 60, now: 102));

        _probation.NoteLoss("a", now: 130);
        Assert.Equal(20, _probation.SecondsFor("a", secondsUp: 60, now: 131));
        Assert.Equal(0, _probation.SecondsFor("b", secondsUp: 60, now: 131));
        Assert.Equal(0, _probation.SecondsFor("a", secondsUp: 60, now: 3600));
    }
}
