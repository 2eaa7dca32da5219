using System.Text.RegularExpressions;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Studies;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests.Simulation;

/// <summary>In virtual time, so that progress can be compared without timing anything.</summary>
public sealed class CrashLoopTests
{
    private const int Generations = 400;

    [Theory]
    [InlineData(4)]
    [InlineData(9)]
    [InlineData(25)]
    public async Task A_worker_that_keeps_dying_leaves_most_of_the_progress(int secondsAlive)
    {
        var alone = await Task.Run(() => DurationOfRun(lifetime: null));
        var beside = await Task.Run(() => DurationOfRun(TimeSpan.FromSeconds(secondsAlive)));

        Assert.InRange(alone / beside, 0.7, double.MaxValue);
    }

    [Fact]
    public async Task A_worker_that_keeps_dying_grows_the_ring_only_to_the_cores_there_are()
    {
        var prepared = SmallStudy.Tiny(islands: 1, MigrationDirection.Forward, interval: 5).FollowingCores();

        var (_, end, log) = await Task.Run(() => Run(prepared, TimeSpan.FromSeconds(25)));

        Assert.True(Regex.Count(log, "joined with") > 5, log);
        Assert.InRange(end.Snapshot.Islands, 2, 1 + VirtualWorker.MostThreads);
    }

    private static TimeSpan DurationOfRun(TimeSpan? lifetime) =>
        Run(SmallStudy.Tiny(islands: 4, MigrationDirection.Forward, interval: 5), lifetime).Duration;

    private static (TimeSpan Duration, Checkpoint End, string Log) Run(PreparedStudy prepared, TimeSpan? lifetime)
    {
        using var world = new World(seed: 1);
        var first = Checkpoint.First(prepared, command: "", SmallStudy.TimedUpTo(Generations));
        var seedNode = new VirtualSeedNode(world, "seed", prepared, first);
        if (lifetime is not null)
            Restart(former: null);
        Assert.True(world.Time.RunUntil(() => seedNode.Result.IsCompleted, TimeSpan.FromHours(1)), world.Log);
        return (world.Time.MonotonicClock, seedNode.Result.Result.End, world.Log);

        void Restart(VirtualWorker former)
        {
            former?.Kill();
            var worker = new VirtualWorker(world, "worker", ["seed"]);
            world.Time.After(lifetime.Value, () => Restart(worker));
        }
    }
}
