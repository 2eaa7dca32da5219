using System.CommandLine;
using System.Text;
using System.Text.Json;
using WindIslands.Cli.Options;
using WindIslands.Cli.Terminal;
using WindIslands.Engine.Results;
using WindIslands.Farm;
using WindIslands.Formats.Comparisons;
using WindIslands.Formats.Files;
using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Formats.Writing;
using WindIslands.Report;

namespace WindIslands.Cli.Commands;

internal static class CompareCommand
{
    private const int ChangesShown = 20;

    private static readonly Argument<string> First = new("A")
    {
        Description = "The earlier result: a folder that run or evaluate --out wrote.",
    };

    private static readonly Argument<string> Second = new("B") { Description = "The later result." };

    private static readonly Option<string> Out = new("--out")
    {
        Description = "Also write a page with the changes on the map, as report.html in this folder.",
        HelpName = "DIR",
    };

    public static Command Create() =>
        new CommandWithExamples(
            "compare",
            "Tell what differs between two results.",
            "compare results/rev-a results/rev-b",
            "compare results/rev-a results/rev-b --out results/a-to-b"
        )
        {
            First,
            Second,
            Out,
            StudyOptions.Json,
        }.Running(Run);

    private static void Run(ParseResult parsed)
    {
        var folder = parsed.GetValue(Out);
        if (folder is not null)
            ResultPaths.RefuseForEvaluation(folder);

        var (first, second) = (parsed.GetRequiredValue(First), parsed.GetRequiredValue(Second));
        var (a, b) = (Read(first), Read(second));
        var comparison = ResultComparison.Of(a, b);
        if (folder is not null)
        {
            var page = ComparisonPage.Text(comparison, b, (NameOf(first), NameOf(second)));
            OutputFile.WriteWhole(ResultFiles.Report.PathIn(folder), Encoding.UTF8.GetBytes(page));
            StandardError.Line($"Wrote {ResultFiles.Report.PathIn(folder)}.");
        }

        if (parsed.GetValue(StudyOptions.Json))
            Console.WriteLine(JsonSerializer.Serialize(comparison, JsonStyle.Options));
        else
            Print(comparison, first, second);
    }

    /// <summary>That a file lay in another folder is no difference.</summary>
    private static StoredResult Read(string folder) =>
        ResultFiles.AreOfSweep(folder)
            ? throw new InputException($"{folder}: it holds a sweep. Give the folder of one of its scenarios.")
            : WithoutFolders.Of(StoredResult.Read(folder));

    private static string NameOf(string folder) => new DirectoryInfo(folder).Name;

    private static void Print(ResultComparison comparison, string first, string second)
    {
        Line($"A is {first} ({comparison.A.Name})");
        Line($"B is {second} ({comparison.B.Name})");
        TextTable.Print(
            ["", "A", "B", "Change"],
            labelColumns: 1,
            ChangeText.Figures(comparison).Select(row => new[] { row.Label, row.A, row.B, row.Change })
        );
        Line($"{ChangeText.Counts(comparison)}.");
        foreach (var change in comparison.Details.Take(ChangesShown))
            Line($"  {change.Name}: {ChangeText.Of(change)}");
        if (comparison.Details.Length > ChangesShown)
            Line($"  and {comparison.Details.Length - ChangesShown:N0} more, which --json and --out list");

        Line($"\n{comparison.InputsInWords()}");
        foreach (var (key, a, b) in comparison.AssumptionsChanged)
            Line($"  {key}\n    A: {a ?? "not assumed"}\n    B: {b ?? "not assumed"}");
        Array.ForEach(comparison.Notes, Line);
    }

    private static void Line(string text) => Console.WriteLine(ConsoleText.Printable(text));
}
