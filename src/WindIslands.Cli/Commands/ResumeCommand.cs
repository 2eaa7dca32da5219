using System.CommandLine;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Checkpoints;

namespace WindIslands.Cli.Commands;

internal static class ResumeCommand
{
    private static readonly Argument<string> Folder = new("DIR")
    {
        Description = "The result folder of an earlier run.",
    };

    public static Command Create()
    {
        var verb = new Verb(
            "resume",
            "Continue a run from its checkpoint, to the end of its budget or with a new one.",
            "resume results/north",
            "resume results/north --time 10m"
        )
        {
            Folder,
        };
        verb.With(Sitting.Options).SetAction((parsed, _) => Run(parsed));
        return verb;
    }

    private static async Task<int> Run(ParseResult parsed)
    {
        var sitting = new Sitting(parsed);
        using var folder = RunFolder.Open(parsed.GetRequiredValue(Folder));
        var checkpoint = folder.Load(Say.Warning);
        return await sitting.Continue(
            folder,
            checkpoint,
            sitting.HasBudget ? sitting.BudgetAfter(checkpoint.Seconds) : checkpoint.RunLimits
        );
    }
}
