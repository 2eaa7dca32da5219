using System.Diagnostics;
using System.Text.RegularExpressions;
using WindIslands.Cluster.Networking;
using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Clusters;

/// <summary>
/// Standbys and monitors under faults that take a while. They run only when asked for (docs/cluster.md).
/// </summary>
[Trait("Kind", "Faults")]
public sealed class LongStandbyTests
{
    private const double MostSeconds = 30;

    [Fact(Explicit = true)]
    public async Task At_the_default_timings_the_first_of_two_standbys_is_at_work_within_thirty_seconds()
    {
        using var trial = new Trial();
        var seed = trial.StartSeed("--min-nodes", "2");
        var first = trial.StartStandby("first");
        trial.StartWorker();
        await seed.Says("holds the run");
        var second = trial.StartStandby("second");
        await second.Says("Standing by");
        await seed.Says("checkpoint at generation");
        await seed.Says("generation");

        var clock = Stopwatch.StartNew();
        seed.Signal("KILL");
        await seed.Ended();
        Directory.Delete(trial.Sandbox.PathOf("run"), recursive: true);
        await first.Says("Taking over from generation [1-9]");
        await first.Says("on 2 nodes");

        TestContext.Current.SendDiagnosticMessage(
            $"at work with the old worker after {clock.Elapsed.TotalSeconds:0.0} s"
        );
        Assert.InRange(clock.Elapsed.TotalSeconds, 0, MostSeconds);
        await second.Says("Standing by");
        await trial.StopAndCompareIn("first", first);
        Assert.DoesNotContain("Taking over", (await second.Ended()).Exited(0).Errors);
        trial.AssertSame("first", "second");
    }

    [Fact(Explicit = true)]
    public async Task Seed_and_standby_both_carry_on_across_a_partition_that_heals()
    {
        using var trial = new Trial(isHasty: true);
        using var lan = new Lan(3);
        var seed = StartOn(trial, lan, 0, $"run {Trial.Study} --out run --time 1h --listen 0.0.0.0:7000 --threads 1");
        var standby = StartOn(trial, lan, 1, $"standby --join {Lan.Address(0)}:7000 --out spare --threads 1");
        await seed.Says("holds the run");
        StartOn(trial, lan, 2, $"node --join {Lan.Address(0)}:7000 --threads 1");
        await Trial.WorksOn(seed, 2);

        lan.Drop(0, Lan.EveryPacket);
        lan.Drop(1, $"ip saddr {Lan.Address(0)}");
        lan.Drop(2, $"ip saddr {Lan.Address(0)}");
        await Trial.WorksOn(standby, 2);
        await seed.Says("Recovered");
        Array.ForEach([0, 1, 2], lan.Heal);
        await Trial.Advances(standby);

        standby.Signal("TERM");
        await trial.StopAndCompare(seed);
        Assert.DoesNotContain("Lost 10", (await standby.Ended()).Exited(143).Errors);
        await trial.AssertAsOneProcess("spare");
    }

    [Fact(Explicit = true)]
    public async Task A_monitor_that_can_only_call_the_seed_shows_the_run_and_disturbs_nothing()
    {
        using var trial = new Trial();
        using var lan = new Lan(3);
        lan.Drop(1, $"ip saddr {Lan.Address(2)}");
        lan.Drop(2, "tcp flags == syn");
        var seed = StartOn(
            trial,
            lan,
            0,
            $"run {Trial.Study} --out run --time 1h --listen 0.0.0.0:7000 --threads 1 --min-nodes 2"
        );
        var worker = StartOn(trial, lan, 1, $"node --join {Lan.Address(0)}:7000 --threads 1");
        var monitor = StartOn(trial, lan, 2, $"monitor --join {Lan.Address(0)}:7000");

        // As a member of the cluster, it would have had the worker removed well before the second.
        await monitor.Says("checkpoint at generation");
        await monitor.Says("checkpoint at generation");

        Assert.DoesNotContain("Lost", worker.Errors);
        seed.Signal("TERM");
        Assert.DoesNotContain("Lost", (await seed.Ended()).Exited(143).Errors);
        Assert.Contains(", stopped", (await monitor.Ended()).Exited(0).Errors);
    }

    [Fact(Explicit = true)]
    public async Task A_monitor_that_misses_the_end_still_ends()
    {
        using var trial = new Trial();
        using var lan = new Lan(2);
        trial.Sandbox.Write("hasty.conf", "windislands { rejoin-after = 6s, give-up-after = 2s }");
        var seed = StartOn(trial, lan, 0, $"run {Trial.Study} --out run --time 1h --listen 0.0.0.0:7000 --threads 1");
        var monitor = StartOn(trial, lan, 1, $"monitor --join {Lan.Address(0)}:7000 --hocon hasty.conf");
        await Trial.Advances(monitor);

        lan.Drop(1, Lan.EveryPacket);
        seed.Signal("TERM");

        (await seed.Ended()).Exited(143);
        Assert.Contains("last seen at generation", (await monitor.Ended()).Exited(1).Errors);
    }

    [Fact(Explicit = true)]
    public async Task Hosts_with_IPv6_alone_and_users_with_no_home_form_a_cluster()
    {
        using var trial = new Trial(isHasty: true);
        using var lan = new Lan(2);
        Array.ForEach([0, 1], lan.UseIPv6Alone);
        ClusterIdentity.Create(trial.Sandbox.PathOf("cluster.pfx"));
        var passwd = trial.Sandbox.Write("passwd", "");
        var homeless = $"mount --bind {passwd} /etc/passwd && exec env -u HOME \"$@\"";
        RunningProgram Start(int host, string line) =>
            trial.Sandbox.StartCommand([
                .. lan.On(host),
                "sh",
                "-c",
                homeless,
                "sh",
                .. Sandbox.Program,
                .. Arguments.Of(line),
                .. trial.Options,
                "--certificate",
                "cluster.pfx",
            ]);
        var address = $"[{Lan.IPv6Address(0)}]:7000";

        var seed = Start(0, $"run {Trial.Study} --out run --time 1h --listen 0.0.0.0:7000 --min-nodes 2");
        Start(1, $"node --join {address}");
        var standby = Start(1, $"standby --join {address} --out spare --listen 0.0.0.0:7000");

        await seed.Says($"Listening on {Regex.Escape(address)}");
        await Trial.WorksOn(seed, 2);
        await standby.Says("Standing by");
        await seed.Says("checkpoint at generation");
        seed.Signal("KILL");
        await Trial.WorksOn(standby, 2);
    }

    /// <summary>With TLS, and with the trial's timings.</summary>
    private static RunningProgram StartOn(Trial trial, Lan lan, int host, string line)
    {
        if (!File.Exists(trial.Sandbox.PathOf("cluster.pfx")))
            ClusterIdentity.Create(trial.Sandbox.PathOf("cluster.pfx"));
        string[] args = [.. Arguments.Of(line), "--certificate", "cluster.pfx", .. trial.Timings];
        return trial.Sandbox.StartCommand([.. lan.On(host), .. Sandbox.Program, .. args]);
    }
}
