using System.Globalization;
using System.Text.RegularExpressions;
using WindIslands.Cluster.Checkpoints;
using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Clusters;

/// <summary>Faults of a process that take a while. They run only when asked for (docs/cluster.md).</summary>
[Trait("Kind", "Faults")]
public sealed class LongFaultTests : IDisposable
{
    private readonly Trial _trial = new(Timings.Hasty);

    private Sandbox Sandbox => _trial.Sandbox;

    public void Dispose() => _trial.Dispose();

    [Fact(Explicit = true)]
    public async Task A_worker_is_frozen_until_it_is_out_of_the_cluster_and_woken()
    {
        var seed = _trial.StartSeed("--min-nodes", "2");
        var worker = _trial.StartWorker();
        await Trial.WorksOn(seed, 2);

        worker.Signal("STOP");
        var removal = Trial.OutlastsMembership();
        await seed.Says("Recovered");
        await removal;
        worker.Signal("CONT");

        await Trial.WorksOn(seed, 2);
        await _trial.StopAndCompare(seed);
    }

    [Fact(Explicit = true)]
    public async Task A_worker_that_dies_on_probation_was_given_no_islands()
    {
        using var trial = new Trial($"{Timings.Hasty}\nwindislands.probation = 1h");
        var seed = trial.StartSeed();
        await seed.Says("  generation");
        var worker = trial.StartWorker();
        await seed.Says("joined with");
        await Trial.Advances(seed);

        worker.Signal("KILL");

        await seed.Says(@"Lost 127.*, silent for \d+ s\.");
        await Trial.Advances(seed);
        Assert.DoesNotMatch("Islands placed|Recovered", seed.Errors);
    }

    [Fact(Explicit = true)]
    public async Task A_seed_that_was_suspended_counts_no_time_and_forgets_its_workers_former_self()
    {
        var seed = _trial.StartSeed("--min-nodes", "2");
        var worker = _trial.StartWorker();
        await Trial.WorksOn(seed, 2);

        seed.Signal("STOP");
        await worker.Says("Lost contact");
        await Task.Delay(TimeSpan.FromSeconds(5), TestContext.Current.CancellationToken);
        seed.Signal("CONT");

        var pause = await seed.Says(@"^(\d+:\d+)  This process stood still for \d\d s");
        await Trial.WorksOn(seed, 2);
        var log = (await _trial.StopAndCompare(seed)).Errors;
        Assert.DoesNotContain("on 3 nodes", log);
        var lastBefore = Regex.Matches(log[..pause.Index], @"(?m)^\d+:\d+")[^1].Value;
        static TimeSpan Stamp(string text) => TimeSpan.ParseExact(text, @"m\:ss", CultureInfo.InvariantCulture);
        Assert.InRange((Stamp(pause.Groups[1].Value) - Stamp(lastBefore)).TotalSeconds, 0, 5);
    }

    [Fact(Explicit = true)]
    public async Task A_worker_that_runs_out_of_memory_says_so_to_the_seed()
    {
        // The study alone is larger than the worker's heap, so the fault always strikes in one place.
        const int HeapBytes = 48_000_000;
        (await Sandbox.Run("run", Trial.Study, "--out", "run", "--generations", "1")).Exited(0);
        using (var folder = RunFolder.Open(Sandbox.PathOf("run")))
        {
            var saved = folder.Load(Assert.Fail);
            folder.Save(
                saved with
                {
                    Study = saved.Study with { Assumptions = [new("padding", new('x', HeapBytes))] },
                }
            );
        }
        var seed = Sandbox.Start(Arguments.Of($"resume run --time 1h --listen {_trial.Address} --min-nodes 2"));
        string[] node = [.. Sandbox.Program, "node", "--join", _trial.Address];

        var worker = Sandbox.StartCommand(node, ("DOTNET_GCHeapHardLimit", $"0x{HeapBytes:x}"));

        await seed.Says("failed: it ran out of memory");
        Assert.Contains("ran out of memory", (await worker.Ended()).Exited(1).Errors);
    }

    [Fact(Explicit = true)]
    public async Task A_worker_that_proves_slow_loses_islands()
    {
        using var trial = new Trial($"{Timings.Patient}\nwindislands.speed-window = 3s");
        var seed = trial.StartSeed("--min-nodes", "2");
        var worker = trial.StartWorker();
        await Trial.WorksOn(seed, 2);
        var moved = seed.Says(@"too slow(.|\n)*?Islands placed [45] \+ [12] ");

        // The worker runs for a quarter of the time.
        while (!moved.IsCompleted)
        {
            worker.Signal("STOP");
            await Task.Delay(300, TestContext.Current.CancellationToken);
            worker.Signal("CONT");
            await Task.Delay(100, TestContext.Current.CancellationToken);
        }

        await moved;
        await trial.StopAndCompare(seed);
    }
}
