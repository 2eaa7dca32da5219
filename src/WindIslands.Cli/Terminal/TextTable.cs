using Spectre.Console;

namespace WindIslands.Cli.Terminal;

internal static class TextTable
{
    /// <summary>Wide enough that no cell wraps in a file.</summary>
    private const int RedirectedWidth = 200;

    /// <summary>Prints a Markdown table on standard output. Columns after the labels are right-aligned.</summary>
    public static void Print(string[] headings, int labelColumns, IEnumerable<string[]> rows)
    {
        var table = new Table().Border(TableBorder.Markdown);
        foreach (var (column, heading) in headings.Index())
        {
            var isLabel = column < labelColumns;
            table.AddColumn(
                new TableColumn(new Text(heading))
                {
                    Alignment = isLabel ? Justify.Left : Justify.Right,
                    NoWrap = !isLabel,
                }
            );
        }
        foreach (var row in rows)
            table.AddRow(row.Select(cell => new Text(ConsoleText.OneLine(cell))));
        var console = AnsiConsole.Create(new());
        if (Console.IsOutputRedirected)
            console.Profile.Width = RedirectedWidth;
        console.Write(table);
    }
}
