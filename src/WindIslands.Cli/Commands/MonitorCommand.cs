using System.CommandLine;
using WindIslands.Cli.Options;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Hosting;

namespace WindIslands.Cli.Commands;

internal static class MonitorCommand
{
    public static Command Create() =>
        new CommandWithExamples(
            "monitor",
            "Watch a seed node's run from elsewhere, until it is over.",
            "monitor --join seed.example.org:7000 --certificate cluster.pfx"
        )
        {
            ClusterOptions.Join,
            ClusterOptions.OfEveryMember,
        }.Running(Run);

    private static async Task<int> Run(ParseResult parsed)
    {
        var network = ClusterOptions.ReadNetwork(parsed);
        var seedNodes = parsed.GetRequiredValue(ClusterOptions.Join);
        using var interruption = new Interruption();
        using var display = new RunDisplay(isCluster: true);
        var monitor = new ClusterMonitor(network, seedNodes, display.Show, display.ShowNotice);
        await monitor.Follow(interruption.Token);
        return interruption.Code;
    }
}
