using Spectre.Console;

namespace WindIslands.Cli.Terminal;

internal static class TextTable
{
    /// <summary>Prints a table on standard output, in a form that is also Markdown. Columns after the labels are right-aligned.</summary>
    public static void Print(string[] headings, int labels, IEnumerable<string[]> rows)
    {
        var table = new Table().Border(TableBorder.Markdown);
        foreach (var (column, heading) in headings.Index())
        {
            var isLabel = column < labels;
            table.AddColumn(
                new TableColumn(new Text(heading))
                {
                    Alignment = isLabel ? Justify.Left : Justify.Right,
                    NoWrap = !isLabel,
                }
            );
        }
        foreach (var row in rows)
            table.AddRow(row.Select(cell => new Text(Say.Printable(cell))));
        var console = AnsiConsole.Create(new());
        if (Console.IsOutputRedirected)
            console.Profile.Width = 200;
        console.Write(table);
    }
}
