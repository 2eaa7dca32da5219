using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Coordination;

namespace WindIslands.Cluster.Tests;

public sealed class PacingTests
{
    [Theory]
    [InlineData(3.0, 1)]
    [InlineData(0.0019, 105)]
    public void Marks_lie_a_stride_of_time_apart_and_end_at_the_limit(double secondsPerGeneration, int stride)
    {
        var pacer = new Pacer(0, 5000, TimeSpan.FromSeconds(0.2), now: 0);
        while (pacer.Marks is [var next, ..])
        {
            if (next is > 2000 and < 4000)
                Assert.Equal(stride, next - pacer.Confirmed);
            pacer.Confirm(next, next * secondsPerGeneration);
        }

        Assert.Equal(5000, pacer.Confirmed);
    }

    [Fact]
    public void A_run_that_is_out_of_time_still_completes_its_first_generation()
    {
        var rules = Rules(RunLimits.Of(null, TimeSpan.FromSeconds(1)));
        Assert.Null(rules.Reason(0, isStalled: false, now: 9));
        Assert.Equal("time", rules.Reason(1, isStalled: false, now: 9));
    }

    [Theory]
    [InlineData(null, "stall")]
    [InlineData(1000, null)]
    public void The_stall_time_counts_from_the_last_improvement_unless_the_generations_are_given(
        int? generations,
        string? expected
    )
    {
        var rules = Rules(RunLimits.Of(generations, null));
        rules.NoteImprovement(5, now: 10);
        rules.NoteImprovement(5, now: 25);
        rules.NoteGeneration(now: 29);
        Assert.Null(rules.Reason(8, isStalled: false, now: 29));
        rules.NoteGeneration(now: 31);
        Assert.Equal(expected, rules.Reason(9, isStalled: false, now: 31));
    }

    private static StopRules Rules(RunLimits budget) =>
        new(new(null, 1, "", budget, 0, null), stallTime: TimeSpan.FromSeconds(20));
}
