using System.CommandLine;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Hosting;

namespace WindIslands.Cli.Commands;

internal static class MonitorCommand
{
    public static Command Create()
    {
        var verb = new Verb(
            "monitor",
            "Watch a seed node's run from elsewhere, until it is over.",
            "monitor --join seed.example.org:7000 --certificate cluster.pfx"
        );
        verb.With(ClusterOptions.Join).With(ClusterOptions.OfEveryMember).SetAction((parsed, _) => Run(parsed));
        return verb;
    }

    private static async Task<int> Run(ParseResult parsed)
    {
        var network = ClusterOptions.Read(parsed);
        using var interruption = new Interruption();
        using var display = RunDisplay.Start(isCluster: true);
        await new ClusterMonitor(
            network,
            parsed.GetRequiredValue(ClusterOptions.Join),
            display.Show,
            display.Tell
        ).Follow(interruption.Token);
        return interruption.Code;
    }
}
