using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Studies;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests.Simulation;

/// <summary>
/// A benchmark: how many times sooner than on one core a search of one island ends on eight nodes of four cores, with
/// 1 ms of delay. Each job, step and message is charged its processor time. Actors other than evaluators take no core.
/// </summary>
public sealed class ClusterWorth
{
    private const int Nodes = 8;
    private const int Cores = 4;

    private static TimeSpan Work => Environment.CpuUsage.TotalTime;

    /// <summary>WINDISLANDS_STUDY is a result's study.json, and WINDISLANDS_GENERATIONS the search's length.</summary>
    [Fact(Explicit = true), Trait("Kind", "Benchmark")]
    public Task Eight_nodes_of_four_cores() =>
        Task.Run(
            () =>
            {
                var study = StudyCodec.Decode(
                    File.ReadAllBytes(Environment.GetEnvironmentVariable("WINDISLANDS_STUDY")!)
                );
                var generations = int.Parse(Environment.GetEnvironmentVariable("WINDISLANDS_GENERATIONS")!, null);
                var prepared = new PreparedStudy(study, seed: 1);
                var (expected, alone) = OnOneCore(prepared, generations);

                var end = OnCluster(prepared, generations);

                Assert.Equal(Snapshot.Of(generations, [expected]).States, end.Snapshot.States);
                Say($"{Nodes} nodes of {Cores} cores: {end.Seconds:0.00} s, worth {alone / end.Seconds:0.0} cores");
            },
            TestContext.Current.CancellationToken
        );

    private static void Say(string text) => TestContext.Current.SendDiagnosticMessage(text);

    /// <summary>Also says what no number of cores could shorten.</summary>
    private static (IslandState End, double Seconds) OnOneCore(PreparedStudy prepared, int generations)
    {
        var (evolution, workspace) = (prepared.Evolution, prepared.Evolution.NewWorkspace());
        var state = evolution.Initialise(island: 0);
        List<(double Begin, double[] Jobs, double Finish)> times = [];
        while (state.Generation < generations)
        {
            var (generation, begin) = Timed(() => evolution.Begin(state));
            var runs = generation.Jobs.Select(job => Timed(() => job.Run(workspace))).ToList();
            (state, var finish) = Timed(() => generation.Finish([.. runs.Select(run => run.Result)]));
            times.Add((begin, [.. runs.Select(run => run.Seconds)], finish));
        }

        var all = times.Sum(each => each.Begin + each.Jobs.Sum() + each.Finish);
        Say($"one core: {all:0.00} s");
        SaySerial("the first generation", times[..1]);
        SaySerial("the others", times[1..]);
        return (state, all);

        static void SaySerial(string which, List<(double Begin, double[] Jobs, double Finish)> some) =>
            Say(
                $"serial in {which}: beginning {some.Sum(each => each.Begin):0.00} s, "
                    + $"longest jobs {some.Sum(each => each.Jobs.Max()):0.00} s "
                    + $"(mean jobs {some.Sum(each => each.Jobs.Average()):0.00} s), "
                    + $"finishing {some.Sum(each => each.Finish):0.00} s"
            );
    }

    private static (T Result, double Seconds) Timed<T>(Func<T> work)
    {
        var start = Work;
        return (work(), (Work - start).TotalSeconds);
    }

    private static Checkpoint OnCluster(PreparedStudy prepared, int generations)
    {
        using var world = new World(seed: 1);
        world.Time.Work = () => Work;
        world.Network.Delay = (_, _) => TimeSpan.FromMilliseconds(1);
        var first = Checkpoint.First(prepared, command: "", RunLimits.Of(generations, time: null));
        var seedNode = new VirtualSeedNode(world, "seed", prepared, first, Cores, minNodes: Nodes);
        for (var worker = 1; worker < Nodes; worker++)
            _ = new VirtualWorker(world, $"worker{worker}", ["seed"], Cores);

        Assert.True(world.Time.RunUntil(() => seedNode.Result.IsCompleted, TimeSpan.FromHours(1)), world.Log);
        Say($"{seedNode.Status.Events[^1].Text} {world.Network.JobsSent:N0} jobs were sent.");
        return seedNode.Result.Result.End;
    }
}
