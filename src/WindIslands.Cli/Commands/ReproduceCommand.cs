using System.CommandLine;
using WindIslands.Cli.Options;
using WindIslands.Cli.Papers;
using WindIslands.Engine.Runs;
using WindIslands.Farm;
using WindIslands.Formats.Files;

namespace WindIslands.Cli.Commands;

internal static class ReproduceCommand
{
    private static readonly Paper[] All = [Mosetti.Paper, Kusiak.Paper, Liu.Paper, Sisbot.Paper, Khanali.Paper];
    private static readonly string AllNames = string.Join(", ", All.Select(paper => paper.Name));

    private static readonly Argument<string?> Name = new("PAPER")
    {
        Description = $"{AllNames}. Without it, the papers are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public static Command Create() =>
        new CommandWithExamples(
            "reproduce",
            "Run a paper's experiments, and print published and obtained figures side by side.",
            "reproduce kusiak"
        )
        {
            Name,
            SearchOptions.Seed,
            SearchOptions.Threads,
            StudyOptions.Json,
        }.Running(Run);

    private static async Task<int> Run(ParseResult parsed)
    {
        var asJson = parsed.GetValue(StudyOptions.Json);
        if (parsed.GetValue(Name) is not { } name)
        {
            Console.WriteLine(asJson ? ListAsJson() : ListAsText());
            return ExitCode.Done;
        }

        var paper = Array.Find(All, paper => paper.Name == name)
            ?? throw new InputException($"There is no paper '{name}'. Use one of {AllNames}.");
        var host = new HostSettings(SearchOptions.ThreadCount(parsed));
        var runner = new ExperimentRunner(paper.Algorithm, parsed.GetValue(SearchOptions.Seed), host);
        var rows = await paper.Experiments(runner).ToListAsync();
        if (asJson)
            Console.WriteLine(ReproductionTable.Json(paper, rows));
        else
            ReproductionTable.Print(paper, rows);
        return ExitCode.Done;
    }

    private static string ListAsText() =>
        string.Join('\n', All.Select(paper => $"{paper.Name, -8} {paper.Algorithm, -8} {paper.Citation}"));

    private static string ListAsJson() =>
        JsonText.Object(json =>
        {
            foreach (var paper in All)
                json.WriteString(paper.Name, paper.Citation);
        });
}
