using System.Text.RegularExpressions;
using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Clusters;

/// <summary>Real nodes, of which none is lost.</summary>
public sealed class ClusterTests : IDisposable
{
    private readonly Trial _trial = new();

    public void Dispose() => _trial.Dispose();

    [Fact]
    public async Task Three_nodes_share_the_work_and_give_the_same_as_one_process()
    {
        var early = _trial.StartWorker();
        await early.Says("Waiting for a seed");
        _trial.Sandbox.Start(["node", "--join", _trial.Address.Replace("127.0.0.1", "localhost"), .. Trial.Options]);

        var line = $"run {Trial.Study} --out run --generations 24 --listen {_trial.Address} --min-nodes 3";
        var run = await _trial.Sandbox.Run([.. Arguments.Of(line), .. Trial.Options]);

        var shares = Regex.Match(run.Exited(0).Errors, "Shares of the work.*").Value;
        Assert.Equal(3, Regex.Count(shares, " 33%"));
        Assert.Contains("migration at generation 20: island 5 to 0", run.Errors);
        await _trial.AssertAsOneProcess("run");
        await early.Says("Waiting for a seed");
    }

    [Fact(Explicit = true), Trait("Kind", "Faults")]
    public async Task A_late_monitor_sees_the_present_and_a_dead_one_disturbs_nothing()
    {
        var seed = _trial.StartSeed("--islands", "1");
        await Trial.Advances(seed);
        var doomed = _trial.StartMonitor();
        var watching = _trial.StartMonitor();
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
