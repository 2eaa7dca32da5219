using System.CommandLine;
using WindIslands.Cli.Terminal;
using WindIslands.Formats.Results;
using WindIslands.Report;

namespace WindIslands.Cli.Commands;

internal static class ReportCommand
{
    private static readonly Argument<string> Folder = new("DIR")
    {
        Description = "A folder that run, sweep or evaluate --out wrote.",
    };

    public static Command Create() =>
        new CommandWithExamples("report", "Write report.html again from a result folder.", "report results")
        {
            Folder,
        }.Running(Run);

    private static void Run(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(Folder);
        ResultFiles.Update(folder, () => StandardError.Line($"Wrote {ReportPage.Write(folder)}."), StandardError.Note);
    }
}
