using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Following;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests;

public sealed class ReplicaTests
{
    [Theory]
    [InlineData(true, "signal")]
    [InlineData(false, null)]
    public void A_run_that_was_being_stopped_is_over_even_without_its_last_checkpoint(
        bool isInterrupted,
        string? expected
    )
    {
        var prepared = SmallStudy.Tiny(islands: 2, MigrationDirection.Forward, interval: 2);
        var first = Checkpoint.First(prepared, command: "", RunLimits.Of(generations: 4, time: null));
        var status = new RunStatus
        {
            Study = "tiny",
            Phase = Phase.Stopping,
            IsInterrupted = isInterrupted,
        };

        var replica = Replica
            .Empty.After(prepared, new(new(Number: 1, StoppedBy: null), CheckpointFormat.EncodeRun(first)))
            .After(status, ownAddress: "a:1")
            .AfterLosingContact();

        Assert.Equal(expected, replica.StoppedBy);
    }
}
