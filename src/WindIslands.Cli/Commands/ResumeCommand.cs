using System.CommandLine;
using WindIslands.Cli.Options;
using WindIslands.Cli.Terminal;
using WindIslands.Engine.Runs;

namespace WindIslands.Cli.Commands;

internal static class ResumeCommand
{
    private static readonly Argument<string> Folder = new("DIR")
    {
        Description = "The result folder of an earlier run.",
    };

    public static Command Create() =>
        new CommandWithExamples(
            "resume",
            "Continue a run from its checkpoint, to the end of its budget or with a new one.",
            "resume results/north",
            "resume results/north --time 10m",
            "resume results/north --time 1h --islands 32"
        )
        {
            Folder,
            SearchOptions.MoreIslands,
            ConsoleRun.Options,
        }.Running(Run);

    private static async Task<int> Run(ParseResult parsed)
    {
        var console = new ConsoleRun(parsed);
        using var saved = SavedRun.Open(parsed.GetRequiredValue(Folder), StandardError.Warning);
        var limits = SearchOptions.GivesLimits(parsed)
            ? SearchOptions.Limits(parsed, saved.Checkpoint.Seconds)
            : saved.Checkpoint.RunLimits;
        return await console.Resume(saved, limits, parsed.GetValue(SearchOptions.MoreIslands));
    }
}
