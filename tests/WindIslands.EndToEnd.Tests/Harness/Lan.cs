using System.Diagnostics;

namespace WindIslands.EndToEnd.Tests.Harness;

/// <summary>
/// Hosts in network namespaces of their own, on one bridge that reaches nothing else.
/// Needs root, iproute2 and nftables, and skips the calling test without them.
/// </summary>
internal sealed class Lan : IDisposable
{
    /// <summary>For <see cref="Drop"/>.</summary>
    public const string EveryPacket = "";

    private readonly string _prefix = $"wi{Guid.NewGuid():N}"[..10];
    private readonly int _hosts;

    public Lan(int hosts)
    {
        var isPossible =
            OperatingSystem.IsLinux()
            && Environment.IsPrivilegedProcess
            && TryShell("command -v ip && command -v nft", out _);
        Assert.SkipUnless(isPossible, "Network namespaces need Linux, root, iproute2 and nftables.");

        _hosts = hosts;
        Shell($"ip netns add {Hub}");
        Shell($"ip -n {Hub} link add br0 up type bridge");
        for (var host = 0; host < hosts; host++)
            AddHost(host);
    }

    /// <summary>The namespace of the bridge.</summary>
    private string Hub => $"{_prefix}-hub";

    public static string Address(int host) => $"10.77.0.{host + 1}";

    public static string IPv6Address(int host) => $"fd77::{host + 1}";

    /// <summary>What to put before a command to run it on a host.</summary>
    public string[] On(int host) => ["ip", "netns", "exec", Name(host)];

    /// <summary>Gives a host an IPv6 address in place of its IPv4 one.</summary>
    public void UseIPv6Alone(int host)
    {
        Shell($"ip -n {Name(host)} -4 address flush dev eth0");
        Shell($"ip -n {Name(host)} address add {IPv6Address(host)}/64 dev eth0 nodad");
    }

    /// <summary>Makes a host drop the incoming packets that an nftables expression matches.</summary>
    public void Drop(int host, string match)
    {
        var nft = Nft(host);
        Shell($"{nft} add table inet faults");
        Shell($"{nft} 'add chain inet faults in {{ type filter hook input priority 0; }}'");
        Shell($"{nft} 'add rule inet faults in iifname eth0 {match} counter drop'");
    }

    /// <summary>Ends a host's faults, which must have cost it packets.</summary>
    public void Heal(int host)
    {
        Assert.Matches("packets [1-9]", Shell($"{Nft(host)} list ruleset"));
        Shell($"{Nft(host)} delete table inet faults");
    }

    public void Dispose()
    {
        foreach (var name in Enumerable.Range(0, _hosts).Select(Name).Append(Hub))
            Shell($"ip netns delete {name}");
    }

    /// <returns>The output of the script, which must succeed.</returns>
    private static string Shell(string script)
    {
        Assert.True(TryShell(script, out var output), $"{script}\n{output}");
        return output;
    }

    private static bool TryShell(string script, out string output)
    {
        var start = new ProcessStartInfo("sh", ["-c", $"{{ {script}; }} 2>&1"]) { RedirectStandardOutput = true };
        using var shell = Process.Start(start)!;
        output = shell.StandardOutput.ReadToEnd();
        shell.WaitForExit();
        return shell.ExitCode == 0;
    }

    private void AddHost(int host)
    {
        var name = Name(host);
        Shell($"ip netns add {name}");
        Shell($"ip -n {Hub} link add port{host} type veth peer name eth0 netns {name}");
        Shell($"ip -n {Hub} link set port{host} master br0 up");
        Shell($"ip -n {name} address add {Address(host)}/24 dev eth0");
        Shell($"ip -n {name} link set eth0 up");
        Shell($"ip -n {name} link set lo up");
    }

    private string Nft(int host) => $"ip netns exec {Name(host)} nft";

    private string Name(int host) => $"{_prefix}-{host}";
}
