using System.Diagnostics;

namespace WindIslands.EndToEnd.Tests.Harness;

/// <summary>Hosts in network namespaces of their own, on one bridge that reaches nothing else. Needs root, iproute2 and nftables.</summary>
internal sealed class Lan : IDisposable
{
    private readonly string _prefix = $"wi{Guid.NewGuid():N}"[..10];
    private readonly int _hosts;

    public Lan(int hosts)
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux()
                && Environment.IsPrivilegedProcess
                && Shell("command -v ip && command -v nft", mustSucceed: false),
            "Network namespaces need Linux, root, iproute2 and nftables."
        );
        _hosts = hosts;
        var hub = $"{_prefix}-hub";
        Shell($"ip netns add {hub} && ip -n {hub} link add br0 up type bridge");
        for (var host = 0; host < hosts; host++)
        {
            Shell(
                $"ip netns add {Name(host)} && ip -n {hub} link add port{host} type veth peer name eth0 netns {Name(host)}"
                    + $" && ip -n {hub} link set port{host} master br0 up && ip -n {Name(host)} address add {Address(host)}/24 dev eth0"
                    + $" && ip -n {Name(host)} link set eth0 up && ip -n {Name(host)} link set lo up"
            );
        }
    }

    public static string Address(int host) => $"10.77.0.{host + 1}";

    /// <summary>What to put before a command to run it on a host.</summary>
    public string[] On(int host) => ["ip", "netns", "exec", Name(host)];

    /// <summary>Makes a host drop the incoming packets that an nftables expression matches.</summary>
    public void Drop(int host, string match) =>
        Shell(
            $"ip netns exec {Name(host)} nft 'add table inet faults; add chain inet faults in {{ type filter hook input priority 0; }};"
                + $" add rule inet faults in iifname eth0 {match} counter drop'"
        );

    /// <summary>Ends a host's faults, which must have cost it packets.</summary>
    public void Heal(int host) =>
        Shell(
            $"ip netns exec {Name(host)} sh -c 'nft list ruleset | grep -q \"packets [1-9]\" && nft delete table inet faults'"
        );

    public void Dispose()
    {
        foreach (var name in Enumerable.Range(0, _hosts).Select(Name).Append($"{_prefix}-hub"))
            Shell($"ip netns delete {name}");
    }

    private static bool Shell(string script, bool mustSucceed = true)
    {
        using var shell = Process.Start(
            new ProcessStartInfo("sh", ["-c", $"{{ {script}; }} 2>&1"]) { RedirectStandardOutput = true }
        );
        var output = shell.StandardOutput.ReadToEnd();
        shell.WaitForExit();
        Assert.True(shell.ExitCode == 0 || !mustSucceed, $"{script}\n{output}");
        return shell.ExitCode == 0;
    }

    private string Name(int host) => $"{_prefix}-{host}";
}
