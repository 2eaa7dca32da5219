using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Coordination;

namespace WindIslands.Cluster.Tests;

public sealed class StopRulesTests
{
    [Fact]
    public void The_first_generation_may_pass_the_time_limit_by_a_little()
    {
        var rules = Rules(RunLimits.Of(generations: null, TimeSpan.FromSeconds(1)));

        Assert.Null(rules.Reason(generation: 0, isStalled: false, now: 2));
        Assert.Equal("time", rules.Reason(generation: 1, isStalled: false, now: 2));
        Assert.Equal("time", rules.Reason(generation: 0, isStalled: false, now: 3));
    }

    [Theory]
    [InlineData(null, "stall")]
    [InlineData(1000, null)]
    public void The_stall_time_counts_from_the_last_improvement_unless_the_generations_are_given(
        int? generations,
        string? expected
    )
    {
        var rules = Rules(RunLimits.Of(generations, time: null));
        rules.NoteImprovement(generation: 5, now: 10);
        rules.NoteImprovement(generation: 5, now: 25);

        rules.NoteGeneration(now: 29);
        Assert.Null(rules.Reason(generation: 8, isStalled: false, now: 29));

        rules.NoteGeneration(now: 31);
        Assert.Equal(expected, rules.Reason(generation: 9, isStalled: false, now: 31));
    }

    private static StopRules Rules(RunLimits limits)
    {
        var start = Fixtures.Read(Fixtures.CheckpointV1) with { RunLimits = limits, Seconds = 0 };
        return new(start, stallTime: TimeSpan.FromSeconds(20));
    }
}
