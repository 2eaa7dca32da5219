using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Clusters;

/// <summary>Sweeps on real nodes. They run only when asked for.</summary>
public sealed class SweepClusterTests
{
    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task Three_nodes_share_the_scenarios_while_a_monitor_watches_and_a_standby_is_refused()
    {
        using var trial = new Trial();
        var sweep = new SweepTrial(trial, seeds: 4, islands: 2, generations: 10);
        var seed = sweep.StartSeed(minNodes: 3);
        var worker = trial.StartWorker();
        var monitor = trial.StartMonitor();
        var standby = await trial.StartStandby("spare").Ended();
        await monitor.Says("joined with 1 core");
        trial.StartWorker();

        (await seed.Ended()).Exited(0);

        Assert.Contains("it holds a sweep", standby.Exited(2).Errors);
        Assert.False(Path.Exists(trial.Sandbox.PathOf("spare")));
        var watched = (await monitor.Ended()).Exited(0).Errors;
        Assert.Contains("scenario 2: migration at generation 5: island 1 to 0", watched);
        Assert.Matches(@"Scenario 4 \(seed=4\) is done", watched);
        await worker.Says("Hosting 2 islands of Trial, scenario 2");
        await worker.Says("The run is over");
        await sweep.AssertAsOneProcess();
    }

    [Fact(Explicit = true)]
    [Trait("Kind", "Faults")]
    public async Task Eight_scenarios_give_the_same_files_after_a_worker_is_killed_and_another_leaves()
    {
        using var trial = new Trial(Timings.Hasty);
        var sweep = new SweepTrial(trial, seeds: 8, islands: 1, generations: 150);
        var seed = sweep.StartSeed(minNodes: 3);
        RunningProgram[] workers = [trial.StartWorker(), trial.StartWorker()];
        await seed.Says("scenario 3: generation");

        workers[0].Signal("KILL");
        await seed.Says("Lost 127.* with 1 scenario");
        await seed.Says("moves to");
        workers[1].Signal("TERM");

        Assert.Contains("Handed over", (await workers[1].Ended()).Exited(143).Errors);
        seed.Patience = TimeSpan.FromMinutes(15);
        (await seed.Ended()).Exited(0);
        await sweep.AssertAsOneProcess();
    }

    [Fact(Explicit = true)]
    [Trait("Kind", "Faults")]
    public async Task Eight_scenarios_give_the_same_files_after_the_seed_is_killed_and_resumed()
    {
        using var trial = new Trial(Timings.Hasty);
        var sweep = new SweepTrial(trial, seeds: 8, islands: 1, generations: 150);
        var seed = sweep.StartSeed(minNodes: 2);
        var worker = trial.StartWorker();
        await seed.Says("is done");
        await seed.Says(@"scenario \d+: generation [4-9]\d,");

        seed.Signal("KILL");
        await seed.Ended();
        var resumed = sweep.StartSeed(minNodes: 2);
        resumed.Patience = TimeSpan.FromMinutes(15);

        Assert.Contains("goes on from generation", (await resumed.Ended()).Exited(0).Errors);
        Assert.False(worker.HasExited);
        await sweep.AssertAsOneProcess();
    }
}
