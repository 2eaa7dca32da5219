using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Clusters;

/// <summary>The commonest faults, on real processes. <see cref="LongFaultTests"/> has the others.</summary>
public sealed class KilledNodeTests : IDisposable
{
    private readonly Trial _trial = new(Timings.Hasty);

    public void Dispose() => _trial.Dispose();

    [Fact]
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
        var outcome = await _trial.StopAndCompare(seed);
        Assert.Matches(@"Shares of the work: \S+ \d+%(, \S+ \d+% \(gone\)){2}\.", outcome.Errors);
    }

    [Fact]
    public async Task A_killed_seed_resumes_and_its_old_worker_rejoins()
    {
        var seed = _trial.StartSeed("--min-nodes", "2");
        var worker = _trial.StartWorker();
        await Trial.WorksOn(seed, 2);
        await seed.Says("checkpoint at generation");
        seed.Signal("KILL");
        await seed.Ended();

        var resume = Arguments.Of($"resume run --listen {_trial.Address} --min-nodes 2");
        var resumed = _trial.Sandbox.Start([.. resume, .. Trial.Options]);
        await resumed.Says("from generation [1-9]");
        await Trial.WorksOn(resumed, 2);
        await _trial.StopAndCompare(resumed);
        Assert.False(worker.HasExited);
    }
}
