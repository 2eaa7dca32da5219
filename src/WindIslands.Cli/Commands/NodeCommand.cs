using System.CommandLine;
using WindIslands.Cli.Options;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Hosting;

namespace WindIslands.Cli.Commands;

internal static class NodeCommand
{
    public static Command Create() =>
        new CommandWithExamples(
            "node",
            "Lend this machine's cores to a seed node's runs. It needs no input file, and runs until stopped.",
            "node --join 127.0.0.1:7000",
            "node --join seed.example.org:7000 --certificate cluster.pfx --threads 16"
        )
        {
            ClusterOptions.Join,
            SearchOptions.Threads,
            ClusterOptions.OfEveryMember,
        }.Running(Run);

    private static async Task<int> Run(ParseResult parsed)
    {
        var network = ClusterOptions.ReadNetwork(parsed);
        var seedNodes = parsed.GetRequiredValue(ClusterOptions.Join);
        var worker = new Worker(network, seedNodes, SearchOptions.ThreadCount(parsed), StandardError.Line);
        using var interruption = new Interruption();
        await worker.Serve(interruption.Token);
        return interruption.Code;
    }
}
