using System.CommandLine;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Hosting;

namespace WindIslands.Cli.Commands;

internal static class NodeCommand
{
    public static Command Create()
    {
        var verb = new Verb(
            "node",
            "Lend this machine's cores to a seed node's runs. It needs no input file, and runs until stopped.",
            "node --join 127.0.0.1:7000",
            "node --join seed.example.org:7000 --certificate cluster.pfx --threads 16"
        );
        verb.With(ClusterOptions.Join, SearchOptions.Threads)
            .With(ClusterOptions.OfEveryMember)
            .SetAction((parsed, _) => Run(parsed));
        return verb;
    }

    private static async Task<int> Run(ParseResult parsed)
    {
        var seed = parsed.GetRequiredValue(ClusterOptions.Join);
        var worker = new Worker(ClusterOptions.Read(parsed), seed, SearchOptions.ThreadCount(parsed), Say.Line);
        using var interruption = new Interruption();
        await worker.Serve(interruption.Token);
        return interruption.Code;
    }
}
