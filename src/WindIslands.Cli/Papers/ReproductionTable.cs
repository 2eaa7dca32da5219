using System.Globalization;
using WindIslands.Cli.Terminal;
using WindIslands.Formats.Files;

namespace WindIslands.Cli.Papers;

/// <summary>A paper's figures, for people and for scripts.</summary>
internal static class ReproductionTable
{
    private const string Legend = """
        Published figures are data from the paper; the others were computed now. A dash means no figure, and ! that the
        paper's algorithm falls short of the published one here. A row that rests on a stand-in is no reproduction.
        """;

    public static void Print(Paper paper, IReadOnlyList<ReproducedFigure> rows)
    {
        Console.WriteLine(paper.Citation);
        TextTable.Print(
            ["Experiment", "Figure", "Rests on", "Published", $"{paper.Algorithm} here", "memetic"],
            labelColumns: 3,
            rows.Select(Cells)
        );
        Console.WriteLine(Legend);
        foreach (var note in paper.Notes)
            Console.WriteLine($"- {note}");
    }

    public static string Json(Paper paper, IReadOnlyList<ReproducedFigure> rows) =>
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
                json.WriteString("figure", row.Metric.Name);
                json.WriteString("rests_on", Word(row.RestsOn));
                json.WriteNumberOrNull("published", row.Published);
                json.WriteNumberOrNull("obtained", row.Obtained);
                json.WriteNumberOrNull("memetic", row.Memetic);
                json.WriteBoolean("falls_short", row.FallsShort);
                json.WriteEndObject();
            }
            json.WriteEndArray();
            json.WriteStartArray("notes");
            foreach (var note in paper.Notes)
                json.WriteStringValue(note);
            json.WriteEndArray();
        });

    private static string[] Cells(ReproducedFigure row) =>
        [
            row.Experiment,
            row.Metric.Name,
            Word(row.RestsOn),
            Number(row.Published, row.Metric.Decimals),
            Number(row.Obtained, row.Metric.Decimals) + (row.FallsShort ? " !" : ""),
            Number(row.Memetic, row.Metric.Decimals),
        ];

    private static string Word(RestsOn restsOn) =>
        restsOn switch
        {
            RestsOn.Assumption => "assumption",
            RestsOn.StandIn => "stand-in",
            _ => "",
        };

    private static string Number(double? value, int decimals) =>
        value is { } number
            ? ConsoleText.Rounded(number, decimals).ToString($"N{decimals}", CultureInfo.InvariantCulture)
            : "-";
}
