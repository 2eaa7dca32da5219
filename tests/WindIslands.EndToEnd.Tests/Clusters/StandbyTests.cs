using WindIslands.Cluster.Networking;
using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Clusters;

public sealed class StandbyTests : IDisposable
{
    private readonly Trial _trial = new();

    private Sandbox Sandbox => _trial.Sandbox;

    public void Dispose() => _trial.Dispose();

    [Fact(Explicit = true), Trait("Kind", "Faults")]
    public async Task It_takes_over_from_a_seed_that_is_gone_with_its_folder_and_all_follow_it_over_TLS()
    {
        using var trial = new Trial(Timings.Hasty);
        ClusterIdentity.Create(trial.Sandbox.PathOf("cluster.pfx"));
        string[] identity = ["--certificate", "cluster.pfx"];
        var seed = trial.StartSeed([.. identity, "--min-nodes", "2"]);
        var standby = trial.StartStandby("spare", identity);
        var monitor = trial.StartMonitor(identity);
        await monitor.Says("holds the run");
        trial.StartWorker(identity);
        await Trial.WorksOn(seed, 2);

        seed.Signal("KILL");
        await seed.Ended();
        Directory.Delete(trial.Sandbox.PathOf("run"), recursive: true);

        await standby.Says("Taking over from generation [1-9]");
        await Trial.WorksOn(standby, 2);
        await monitor.Says("Lost contact");
        await Trial.Advances(monitor);
        await trial.StopAndCompareIn("spare", standby);
        Assert.Contains(", stopped", (await monitor.Ended()).Exited(0).Errors);
    }

    [Fact(Explicit = true), Trait("Kind", "Faults")]
    public async Task A_seed_that_hangs_up_saves_and_is_not_taken_over_and_its_standby_follows_it_again()
    {
        var seed = _trial.StartSeed();
        var standby = _trial.StartStandby("spare");
        await seed.Says("holds the run");
        await Trial.Advances(seed);

        seed.Signal("HUP");

        (await seed.Ended()).Exited(129);
        Assert.DoesNotContain("Taking over", (await standby.Ended()).Exited(0).Errors);
        _trial.AssertSame("run", "spare");

        var again = _trial.StartStandby("spare");
        var more = _trial.Generations("run") + 5;
        var resumed = Sandbox.Start([
            .. Arguments.Of($"resume run --generations {more} --listen {_trial.Address} --min-nodes 2"),
            .. Trial.Options,
        ]);
        await resumed.Says("holds the run");
        _trial.StartWorker();
        (await resumed.Ended()).Exited(0);
        (await again.Ended()).Exited(0);
        Assert.Equal(more, _trial.Generations("spare"));
        await _trial.AssertAsOneProcess("spare");
    }

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task A_folder_with_another_run_is_refused_and_kept()
    {
        (await Sandbox.Run("run", Trial.Study, "--out", "other", "--generations", "1", "--seed", "2")).Exited(0);
        var before = File.ReadAllBytes(Sandbox.PathOf("other/checkpoint"));
        _trial.StartSeed("--min-nodes", "2");

        var outcome = await _trial.StartStandby("other").Ended();

        Assert.Contains("another seed (2)", outcome.Exited(2).Errors);
        Assert.Equal(before, File.ReadAllBytes(Sandbox.PathOf("other/checkpoint")));
    }
}
