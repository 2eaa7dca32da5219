using System.CommandLine;
using WindIslands.Cli.Options;
using WindIslands.Cli.Terminal;
using WindIslands.Engine.Runs;

namespace WindIslands.Cli.Commands;

internal static class StandbyCommand
{
    private static readonly Option<string> Out = new("--out")
    {
        Description = "This standby's own result folder. It gets the run's checkpoints, and at the end its results.",
        HelpName = "DIR",
        Required = true,
    };

    public static Command Create() =>
        new CommandWithExamples(
            "standby",
            "Keep a copy of a seed node's run, and become the seed node if that is lost.",
            "standby --join 127.0.0.1:7000 --out spare",
            "standby --join seed.example.org:7000 --out north --listen 0.0.0.0:7000 --certificate cluster.pfx"
        )
        {
            ClusterOptions.Join,
            Out,
            SearchOptions.Threads,
            StudyOptions.Json,
            ClusterOptions.OfEveryMember,
        }.Running(Run);

    private static async Task<int> Run(ParseResult parsed)
    {
        var host = new HostSettings(SearchOptions.ThreadCount(parsed)) { Network = ClusterOptions.ReadNetwork(parsed) };
        var seedNodes = parsed.GetRequiredValue(ClusterOptions.Join);
        using var standby = new StandbySession(parsed.GetRequiredValue(Out), seedNodes, host, StandardError.Line);
        using var interruption = new Interruption();
        if (await Follow(standby, interruption.Token) is not { } next)
            return interruption.Code;

        var console = new ConsoleRun(next.Host, parsed.GetValue(StudyOptions.Json));
        if (next.StoppedBy is null)
        {
            StandardError.Line($"The seed node is lost. Taking over from generation {next.From.Snapshot.Generation}.");
            return await console.Run(next.Session, interruption);
        }
        StandardError.Line("The run is over.");
        var outcome = next.Session.Conclude(next.StoppedBy);
        console.Show(next.Session, outcome);
        return outcome.Best is null && !outcome.WasInterrupted ? ExitCode.Failed : ExitCode.Done;
    }

    /// <returns>Null if the user stopped this standby.</returns>
    private static async Task<StandbySession.Succession?> Follow(StandbySession standby, CancellationToken stopped)
    {
        try
        {
            return await standby.Follow(stopped);
        }
        catch (OperationCanceledException) when (stopped.IsCancellationRequested)
        {
            StandardError.Line("Stopped.");
            return null;
        }
    }
}
