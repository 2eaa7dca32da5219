using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Clusters;

/// <summary>A large farm's one island stays on the seed node, and a worker runs its jobs.</summary>
public sealed class RemoteJobTests : IDisposable
{
    private readonly Trial _trial = new();

    public void Dispose() => _trial.Dispose();

    [Fact(Explicit = true), Trait("Kind", "Faults")]
    public async Task A_worker_that_is_added_frozen_and_killed_changes_nothing_and_forces_no_replay()
    {
        _trial.Sandbox.Write(
            Trial.Study,
            """
            name: Large
            site: {boundary: {circle: {center: {x: 0, y: 0}, radius: 5000}}, spacing: 4D}
            base: iea37-16
            layout:
            turbines: 200
            """
        );
        var seed = _trial.StartSeed();
        await seed.Says("Listening");
        var worker = _trial.StartWorker();
        await worker.Says("Running jobs of Large");
        await seed.Says(@"work now shared: .*%, \S+ [1-9]\d*%");

        worker.Signal("STOP");
        await Trial.Advances(seed);
        worker.Signal("KILL");

        var outcome = await _trial.StopAndCompare(seed);
        Assert.DoesNotContain("Recovered", outcome.Errors);
    }
}
