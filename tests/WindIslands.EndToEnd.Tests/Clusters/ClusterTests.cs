using System.Text.RegularExpressions;
using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Clusters;

/// <summary>
/// Real nodes with shortened time-outs. <see cref="LongFaultTests"/> has faults at the default timings.
/// </summary>
public sealed class ClusterTests : IDisposable
{
    private readonly Trial _trial = new(isHasty: true);

    public void Dispose() => _trial.Dispose();

    [Fact]
    public async Task Three_nodes_share_the_work_and_give_the_same_as_one_process()
    {
        var early = _trial.StartWorker();
        await early.Says("Waiting for a seed");
        _trial.Sandbox.Start("node", "--join", _trial.Address.Replace("127.0.0.1", "localhost"), "--threads", "1");

        // A loaded machine must not make a node look lost or slow here.
        _trial.Sandbox.Write("patient.conf", "windislands { lost-after = 2m, speed-window = 1h }");
        var line = $"run {Trial.Study} --out run --generations 24 --listen {_trial.Address} --min-nodes 3 --threads 1";
        var run = await _trial.Sandbox.Run([.. Arguments.Of(line), "--hocon", "patient.conf"]);

        var shares = Regex.Match(run.Exited(0).Errors, "Shares of the work.*").Value;
        Assert.Equal(3, Regex.Count(shares, " 33%"));
        Assert.Contains("migration at generation 20: island 5 to 0", run.Errors);
        await _trial.AssertAsOneProcess("run");
        await early.Says("Waiting for a seed");
    }

    [Fact(Explicit = true), Trait("Kind", "Faults")]
    public async Task Workers_that_join_leave_and_are_killed_change_nothing()
    {
        var seed = _trial.StartSeed("--min-nodes", "2");
        var first = _trial.StartWorker();
        await Trial.WorksOn(seed, 2);
        var second = _trial.StartWorker();
        await Trial.WorksOn(seed, 3);

        first.Signal("TERM");
        Assert.Contains("Handed over", (await first.Ended()).Exited(143).Errors);
        await seed.Says("is handing its islands over");
        await Trial.WorksOn(seed, 2);

        second.Signal("KILL");
        await seed.Says("Lost 127");
        await seed.Says("Recovered");
        await Trial.Advances(seed);
        await _trial.StopAndCompare(seed);
    }

    [Fact(Explicit = true), Trait("Kind", "Faults")]
    public async Task A_killed_seed_resumes_and_its_old_worker_rejoins()
    {
        var seed = _trial.StartSeed("--min-nodes", "2");
        var worker = _trial.StartWorker();
        await Trial.WorksOn(seed, 2);
        await seed.Says("checkpoint at generation");
        seed.Signal("KILL");
        await seed.Ended();

        var resume = Arguments.Of($"resume run --listen {_trial.Address} --min-nodes 2");
        var resumed = _trial.Sandbox.Start([.. resume, .. _trial.Options]);
        await resumed.Says("from generation [1-9]");
        await Trial.WorksOn(resumed, 2);
        await _trial.StopAndCompare(resumed);
        Assert.False(worker.HasExited);
    }

    [Fact(Explicit = true), Trait("Kind", "Faults")]
    public async Task A_late_monitor_sees_the_present_and_a_dead_one_disturbs_nothing()
    {
        var seed = _trial.StartSeed("--islands", "1");
        await Trial.Advances(seed);
        RunningProgram Monitor() => _trial.Sandbox.Start("monitor", "--join", _trial.Address);
        var doomed = Monitor();
        var watching = Monitor();
        await doomed.Says($"Trial: node {_trial.Address} is working");
        doomed.Signal("KILL");
        await watching.Says(@"generation \d\d+, best");
        await Trial.Advances(watching);

        var outcome = await _trial.StopAndCompare(seed, "--islands", "1");
        Assert.DoesNotMatch("Lost|joined", outcome.Errors);
        Assert.Contains(", stopped", (await watching.Ended()).Exited(0).Errors);
    }

    [Fact]
    public async Task Cores_that_the_islands_cannot_use_are_pointed_out_and_a_port_in_use_is_refused()
    {
        var seed = _trial.StartSeed("--islands", "1", "--min-nodes", "2");
        await seed.Says("Listening");
        var second = await _trial.Sandbox.Run("run", Trial.Study, "--out", "second", "--listen", _trial.Address);
        Assert.Contains("Cannot listen", second.Exited(2).Errors);
        Assert.False(Directory.Exists(_trial.Sandbox.PathOf("second")));

        _trial.StartWorker();
        await seed.Says("only 1 of 2 cores; a run with --islands 2");
    }
}
