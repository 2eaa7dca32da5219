using System.CommandLine;
using WindIslands.Cli.Papers;
using WindIslands.Cli.Terminal;
using WindIslands.Farm;
using WindIslands.Formats.Files;

namespace WindIslands.Cli.Commands;

internal static class ReproduceCommand
{
    private static readonly Paper[] All = [Mosetti.Paper, Kusiak.Paper, Liu.Paper, Sisbot.Paper, Khanali.Paper];

    private static readonly Argument<string?> Name = new("PAPER")
    {
        Description = $"{string.Join(", ", All.Select(paper => paper.Name))}. Without it, the papers are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public static Command Create()
    {
        var verb = new Verb(
            "reproduce",
            "Run a paper's experiments, and print published and obtained figures side by side.",
            "reproduce kusiak"
        )
        {
            Name,
        };
        verb.With(SearchOptions.Seed, SearchOptions.Threads, StudyOptions.Json).SetAction((parsed, _) => Run(parsed));
        return verb;
    }

    private static async Task Run(ParseResult parsed)
    {
        var asJson = parsed.GetValue(StudyOptions.Json);
        if (parsed.GetValue(Name) is not { } name)
        {
            Console.WriteLine(
                asJson
                    ? JsonText.Object(json => Array.ForEach(All, paper => json.WriteString(paper.Name, paper.Citation)))
                    : string.Join('\n', All.Select(paper => $"{paper.Name, -8} {paper.Algorithm, -8} {paper.Citation}"))
            );
            return;
        }

        var paper = Array.Find(All, paper => paper.Name == name)
            ?? throw new InputException(
                $"There is no paper '{name}'. Use one of {string.Join(", ", All.Select(paper => paper.Name))}."
            );
        var bench = new Bench(paper.Algorithm, parsed.GetValue(SearchOptions.Seed), SearchOptions.ThreadCount(parsed));
        var rows = await paper.Experiments(bench).ToListAsync();
        if (asJson)
            Console.WriteLine(Json(paper, rows));
        else
            Print(paper, rows);
    }

    private static void Print(Paper paper, List<Comparison> rows)
    {
        Console.WriteLine(paper.Citation);
        TextTable.Print(
            ["Experiment", "Figure", "Rests on", "Published", $"{paper.Algorithm} here", "memetic"],
            3,
            rows.Select(row =>
                new[]
                {
                    row.Experiment,
                    row.Figure,
                    row.RestsOn,
                    row.Text(row.Published),
                    row.Text(row.Obtained) + (row.FallsShort ? " !" : ""),
                    row.Text(row.Memetic),
                }
            )
        );
        Console.WriteLine(
            "Published figures are data from the paper; the others were computed now. A dash means no figure, and ! that the"
        );
        Console.WriteLine(
            "paper's algorithm falls short of the published one here. A row that rests on a stand-in is no reproduction."
        );
        Array.ForEach(paper.Notes, note => Console.WriteLine($"- {note}"));
    }

    private static string Json(Paper paper, List<Comparison> rows) =>
        JsonText.Object(json =>
        {
            json.WriteString("paper", paper.Name);
            json.WriteString("citation", paper.Citation);
            json.WriteString("algorithm", paper.Algorithm);
            json.WriteStartArray("rows");
            foreach (var row in rows)
            {
                json.WriteStartObject();
                json.WriteString("experiment", row.Experiment);
                json.WriteString("figure", row.Figure);
                json.WriteString("rests_on", row.RestsOn);
                json.WriteNumberOrNull("published", row.Published);
                json.WriteNumberOrNull("obtained", row.Obtained);
                json.WriteNumberOrNull("memetic", row.Memetic);
                json.WriteBoolean("falls_short", row.FallsShort);
                json.WriteEndObject();
            }
            json.WriteEndArray();
            json.WriteStartArray("notes");
            Array.ForEach(paper.Notes, json.WriteStringValue);
            json.WriteEndArray();
        });
}
