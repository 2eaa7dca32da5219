using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Networking;
using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Clusters;

/// <summary>
/// Faults at the default timings. They run only when asked for (docs/cluster.md), and print how long recovery took.
/// </summary>
[Trait("Kind", "Faults")]
public sealed class LongFaultTests : IDisposable
{
    private const double MostSecondsToRecover = 20;

    private readonly Trial _trial = new();

    private Sandbox Sandbox => _trial.Sandbox;

    public void Dispose() => _trial.Dispose();

    [Fact(Explicit = true)]
    public async Task A_worker_is_killed_and_then_all_that_remain()
    {
        var seed = _trial.StartSeed("--min-nodes", "4");
        RunningProgram[] workers = [_trial.StartWorker(), _trial.StartWorker(), _trial.StartWorker()];
        await Trial.WorksOn(seed, 4);
        await Recovers(seed, "one killed", () => workers[0].Signal("KILL"));
        await Recovers(seed, "all killed", () => Array.ForEach(workers[1..], worker => worker.Signal("KILL")));
        await _trial.StopAndCompare(seed);
    }

    [Fact(Explicit = true)]
    public async Task A_worker_is_frozen_for_thirty_seconds_and_woken()
    {
        var seed = _trial.StartSeed("--min-nodes", "2");
        var worker = _trial.StartWorker();
        await Trial.WorksOn(seed, 2);
        var frozen = Task.Delay(TimeSpan.FromSeconds(30), TestContext.Current.CancellationToken);
        await Recovers(seed, "frozen", () => worker.Signal("STOP"));
        await frozen;
        worker.Signal("CONT");
        await Trial.WorksOn(seed, 2);
        await _trial.StopAndCompare(seed);
    }

    [Fact(Explicit = true)]
    public async Task A_worker_in_a_crash_loop_is_given_no_islands()
    {
        var seed = _trial.StartSeed();
        await Trial.Advances(seed);
        for (var life = 0; life < 3; life++)
        {
            var worker = _trial.StartWorker();
            await Task.Delay(TimeSpan.FromSeconds(4), TestContext.Current.CancellationToken);
            worker.Signal("KILL");
        }
        Assert.DoesNotContain("Islands placed", seed.Errors);

        _trial.StartWorker();
        await Trial.WorksOn(seed, 2);
        Assert.DoesNotContain("Recovered", seed.Errors);
    }

    [Fact(Explicit = true)]
    public async Task A_seed_that_was_suspended_counts_no_time_and_forgets_its_workers_former_self()
    {
        using var trial = new Trial(isHasty: true);
        var seed = trial.StartSeed("--min-nodes", "2");
        var worker = trial.StartWorker();
        await Trial.WorksOn(seed, 2);

        seed.Signal("STOP");
        await worker.Says("Lost contact");
        await Task.Delay(TimeSpan.FromSeconds(5), TestContext.Current.CancellationToken);
        seed.Signal("CONT");

        var pause = await seed.Says(@"^(\d+:\d+)  This process stood still for \d\d s");
        await Trial.WorksOn(seed, 2);
        var log = (await trial.StopAndCompare(seed)).Errors;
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
        var seed = _trial.StartSeed("--min-nodes", "2");
        var worker = _trial.StartWorker();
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
        await _trial.StopAndCompare(seed);
    }

    [Fact(Explicit = true)]
    public async Task A_partition_heals()
    {
        using var lan = new Lan(3);
        var seed = await StartOn(lan);
        await Recovers(seed, "cut off", () =>
        {
            lan.Drop(0, Lan.EveryPacket);
            lan.Drop(1, $"ip saddr {Lan.Address(0)}");
            lan.Drop(2, $"ip saddr {Lan.Address(0)}");
        });
        await Task.Delay(TimeSpan.FromSeconds(10), TestContext.Current.CancellationToken);
        Array.ForEach([0, 1, 2], lan.Heal);
        await Trial.WorksOn(seed, 3);
        await _trial.StopAndCompare(seed);
    }

    [Fact(Explicit = true)]
    public async Task One_packet_in_twenty_is_lost()
    {
        using var lan = new Lan(3);
        Array.ForEach([0, 1, 2], host => lan.Drop(host, "numgen random mod 100 < 5"));
        var seed = await StartOn(lan);
        for (var round = 0; round < 3; round++)
            await Trial.Advances(seed);
        await _trial.StopAndCompare(seed);
        Array.ForEach([0, 1, 2], lan.Heal);
    }

    [Fact(Explicit = true)]
    public async Task Nothing_listens_beyond_loopback_without_a_certificate_or_the_word_insecure()
    {
        using var lan = new Lan(1);
        async Task<Outcome> Run(params string[] args) =>
            await Sandbox.StartCommand([.. lan.On(0), .. Sandbox.Program, .. args]).Ended();
        string[] run = ["run", Trial.Study, "--generations", "1", "--listen", "0.0.0.0:7000"];
        Assert.Contains("--insecure", (await Run(run)).Exited(2).Errors);
        Assert.Contains("--insecure", (await Run("node", "--join", $"{Lan.Address(0)}:7000")).Exited(2).Errors);
        Assert.Contains($"Listening on {Lan.Address(0)}:7000", (await Run([.. run, "--insecure"])).Exited(0).Errors);
    }

    [Fact(Explicit = true)]
    public async Task Two_hundred_and_fifty_six_islands_run_on_two_nodes()
    {
        _trial.StartWorker();
        await RunOnTwoNodes("--islands", "256", "--set", "search.migration={interval: 2, direction: both}");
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

    private static async Task Recovers(RunningProgram seed, string name, Action fault)
    {
        var clock = Stopwatch.StartNew();
        fault();
        await seed.Says("Recovered");
        TestContext.Current.SendDiagnosticMessage($"{name}: work went on after {clock.Elapsed.TotalSeconds:0.0} s");
        Assert.InRange(clock.Elapsed.TotalSeconds, 0, MostSecondsToRecover);
        await Trial.Advances(seed);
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

    /// <summary>A seed node on the first host and a worker on each other, with TLS.</summary>
    private async Task<RunningProgram> StartOn(Lan lan)
    {
        ClusterIdentity.Create(Sandbox.PathOf("cluster.pfx"));
        string[] common = ["--certificate", "cluster.pfx", .. _trial.Options];
        RunningProgram Start(int host, string line) =>
            Sandbox.StartCommand([.. lan.On(host), .. Sandbox.Program, .. Arguments.Of(line), .. common]);

        var seed = Start(0, $"run {Trial.Study} --out run --time 1h --listen 0.0.0.0:7000 --min-nodes 3");
        Start(1, $"node --join {Lan.Address(0)}:7000");
        Start(2, $"node --join {Lan.Address(0)}:7000");
        await Trial.WorksOn(seed, 3);
        return seed;
    }
}
