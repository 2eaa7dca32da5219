using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Placement;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Tests;

public sealed class EpochTests
{
    private readonly RegisteredNode _first = NewNode("first");
    private readonly RegisteredNode _second = NewNode("second");
    private readonly Epoch _epoch;

    public EpochTests()
    {
        var planner = new SnapshotPointPlanner(
            startGeneration: 0,
            lastGeneration: 100,
            TimeSpan.FromSeconds(1),
            now: 0
        );
        _epoch = new(
            number: 1,
            planner,
            [new(_first, Islands: 2), new(NewNode("idle"), Islands: 0), new(_second, Islands: 3)]
        );
    }

    [Fact]
    public void Hosts_get_consecutive_islands_and_a_node_without_any_is_no_host()
    {
        IslandRange[] expected = [new(_first.Actor, First: 0, Count: 2), new(_second.Actor, First: 2, Count: 3)];

        Assert.Equal(expected, _epoch.Assignment.Ranges);
    }

    [Fact]
    public void A_generation_is_confirmed_when_the_slowest_host_has_reached_it()
    {
        Report(_first, reached: 7);
        Assert.Equal(0, _epoch.Confirmed);

        Report(_second, reached: 4);
        Assert.Equal(4, _epoch.Confirmed);
    }

    [Fact]
    public void A_late_report_takes_nothing_back()
    {
        Report(_first, reached: 7);
        Report(_first, reached: 3);
        Report(_second, reached: 9);

        Assert.Equal(7, _epoch.Confirmed);
    }

    [Fact]
    public void It_halts_at_the_first_generation_at_which_all_hosts_were_stalled()
    {
        Report(_first, reached: 9, stalledAt: [2, 4, 6]);
        Report(_second, reached: 8, stalledAt: [4, 6]);

        Assert.True(_epoch.IsStalled);
        Assert.Equal(4, _epoch.Confirmed);
        Assert.Empty(_epoch.Watermark.SnapshotPoints);
    }

    private static RegisteredNode NewNode(string name) =>
        new(new RecordingActorRef(name), name, threads: 1, session: null);

    private void Report(RegisteredNode host, int reached, int[]? stalledAt = null)
    {
        var progress = new EpochProgress(
            _epoch.Number,
            reached,
            stalledAt ?? [],
            ImprovedAt: 0,
            WorkCounters.Zero,
            Islands: [],
            Migrations: []
        );
        _epoch.Record(host, progress, now: 1);
    }
}
