using System.CommandLine;
using WindIslands.Cli.Terminal;
using WindIslands.Report;

namespace WindIslands.Cli.Commands;

internal static class ReportCommand
{
    private static readonly Argument<string> Folder = new("DIR")
    {
        Description = "A folder that run, sweep or evaluate --out wrote.",
    };

    public static Command Create()
    {
        var verb = new Verb("report", "Write report.html again from a result folder.", "report results") { Folder };
        verb.SetAction(parsed => Say.Line($"Wrote {ReportPage.Write(parsed.GetRequiredValue(Folder))}."));
        return verb;
    }
}
