using System.Diagnostics;
using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Clusters;

/// <summary>
/// What the default timings promise (docs/cluster.md). No other test runs meanwhile, since it could starve a node.
/// </summary>
[Trait("Kind", "Faults")]
[Collection(typeof(Alone))]
public sealed class DefaultTimingTests : IDisposable
{
    private readonly Trial _trial = new(Timings.Default);

    private Sandbox Sandbox => _trial.Sandbox;

    public void Dispose() => _trial.Dispose();

    [Fact(Explicit = true)]
    public async Task Work_goes_on_within_twenty_seconds_of_a_workers_death_and_thirty_of_the_seeds()
    {
        var seed = _trial.StartSeed("--min-nodes", "3");
        var first = _trial.StartStandby("first");
        await first.Says("Standing by");
        var second = _trial.StartStandby("second");
        await second.Says("Standing by");
        var doomed = _trial.StartWorker();
        _trial.StartWorker();
        await Trial.WorksOn(seed, 3);

        await Within(20, doomed, () => seed.Says("Recovered"));
        await seed.Says("checkpoint at generation");
        await Trial.Advances(seed);
        await Within(30, seed, () => first.Says("Taking over from generation [1-9](.|\n)*?on 2 nodes"));

        await second.Says("Standing by");
        await _trial.StopAndCompareIn("first", first);
        Assert.DoesNotContain("Taking over", (await second.Ended()).Exited(0).Errors);
        _trial.AssertSame("first", "second");
    }

    [Fact(Explicit = true)]
    public async Task Two_hundred_and_fifty_six_islands_run_on_two_nodes()
    {
        _trial.StartWorker();
        await RunOnTwoNodes(
            "--islands",
            "256",
            "--set",
            "turbines=3",
            "--set",
            "search.migration={interval: 2, direction: both}"
        );
    }

    [Fact(Explicit = true)]
    public async Task A_thousand_turbines_and_a_fine_wind_table_outgrow_no_frame()
    {
        const int Directions = 360;
        const int Speeds = 30;
        var random = new Random(1);
        var cases =
            from direction in Enumerable.Range(0, Directions)
            from speed in Enumerable.Range(1, Speeds)
            let probability = (0.5 + random.NextDouble()) / (Directions * Speeds)
            select FormattableString.Invariant($"{direction},{speed},{probability}");
        Sandbox.Write("wind.csv", string.Join('\n', cases.Prepend("direction,speed,probability")));
        Sandbox.Write(
            Trial.Study,
            """
            base: iea37-16
            wind: wind.csv
            turbines: 1000
            site: {boundary: {circle: {center: {x: 0, y: 0}, radius: 12000}}}
            search: {islands: 2, migration: {interval: 2, fraction: 1}}
            """
        );
        _trial.StartWorker();
        await RunOnTwoNodes();
    }

    private static async Task Within(double seconds, RunningProgram killed, Func<Task> recovery)
    {
        var clock = Stopwatch.StartNew();
        killed.Signal("KILL");
        await recovery();
        TestContext.Current.SendDiagnosticMessage($"Work went on after {clock.Elapsed.TotalSeconds:0.0} s.");
        Assert.InRange(clock.Elapsed.TotalSeconds, 0, seconds);
    }

    private async Task RunOnTwoNodes(params string[] args)
    {
        var seed = _trial.StartSeed(["--generations", "4", "--min-nodes", "2", .. args]);
        seed.Patience = TimeSpan.FromMinutes(15);
        var log = (await seed.Ended()).Exited(0).Errors;
        Assert.DoesNotContain("Lost", log);
        TestContext.Current.SendDiagnosticMessage(log.Split('\n').Single(line => line.Contains("migrations of")));
        await _trial.AssertAsOneProcess("run", args);
    }

    [CollectionDefinition(DisableParallelization = true)]
    public sealed class Alone;
}
