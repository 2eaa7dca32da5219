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
    [Fact(Explicit = true)]
    public async Task Seed_and_standby_both_carry_on_across_a_partition_that_heals()
    {
        using var trial = new Trial(Timings.Hasty);
        using var lan = new Lan(3);
        var seed = trial.StartOn(lan, 0, $"run {Trial.Study} --out run --time 1h --listen 0.0.0.0:7000 --threads 1");
        var standby = trial.StartOn(lan, 1, $"standby --join {Lan.Address(0)}:7000 --out spare --threads 1");
        await seed.Says("holds the run");
        trial.StartOn(lan, 2, $"node --join {Lan.Address(0)}:7000 --threads 1");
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
        var seed = trial.StartOn(
            lan,
            0,
            $"run {Trial.Study} --out run --time 1h --listen 0.0.0.0:7000 --threads 1 --min-nodes 2"
        );
        var worker = trial.StartOn(lan, 1, $"node --join {Lan.Address(0)}:7000 --threads 1");
        var monitor = trial.StartOn(lan, 2, $"monitor --join {Lan.Address(0)}:7000");

        // As a member of the cluster, it would have had the worker removed by now.
        await Trial.Advances(monitor);
        await Trial.OutlastsMembership();
        await Trial.Advances(monitor);

        Assert.DoesNotContain("Lost", worker.Errors);
        seed.Signal("TERM");
        Assert.DoesNotContain("Lost", (await seed.Ended()).Exited(143).Errors);
        Assert.Contains(", stopped", (await monitor.Ended()).Exited(0).Errors);
    }

    [Fact(Explicit = true)]
    public async Task A_monitor_that_misses_the_end_still_ends()
    {
        using var trial = new Trial($"{Timings.Hasty}\nwindislands.give-up-after = 2s");
        using var lan = new Lan(2);
        var seed = trial.StartOn(lan, 0, $"run {Trial.Study} --out run --time 1h --listen 0.0.0.0:7000 --threads 1");
        var monitor = trial.StartOn(lan, 1, $"monitor --join {Lan.Address(0)}:7000");
        await Trial.Advances(monitor);

        lan.Drop(1, Lan.EveryPacket);
        seed.Signal("TERM");

        (await seed.Ended()).Exited(143);
        Assert.Contains("last seen at generation", (await monitor.Ended()).Exited(1).Errors);
    }

    [Fact(Explicit = true)]
    public async Task Hosts_with_IPv6_alone_and_users_with_no_home_form_a_cluster()
    {
        using var trial = new Trial(Timings.Hasty);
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
                .. Trial.Options,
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
}
