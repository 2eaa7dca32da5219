using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Tables;

/// <summary>Finds the delimiter or the worksheet under which a file holds the table that a reader wants.</summary>
internal static class TableFinder
{
    public const string FormatName = "a table";

    private const int QuotedStartLength = 100;

    /// <summary>True for a workbook, and for any text but XML. So tables come last in a registry.</summary>
    public static bool Recognises(InputFile file) =>
        ZipArchiveFile.Recognises(file) ? SheetRows.Recognises(file) : file.IsText && !file.HeadText.StartsWith('<');

    public static Table Find(Source source, TableQuery query) =>
        SheetRows.Recognises(source.File) ? FindInWorkbook(source, query) : FindInText(source, query);

    private static Table FindInText(Source source, TableQuery query)
    {
        var file = source.File;
        Func<RowCursor>[] dialects =
        [
            () => new DelimitedRows(file, "\t"),
            () => new DelimitedRows(file, ";"),
            () => new DelimitedRows(file, ","),
            () => new DelimitedRows(file, "|"),
            () => new SpacedRows(file),
        ];
        var search = new HeaderSearch(source, query);
        InputException? firstFault = null;
        foreach (var dialect in dialects)
        {
            try
            {
                if (search.Find(dialect) is { } table)
                    return table;
            }
            catch (InputException fault)
            {
                // Quotes that are unbalanced under one delimiter may be fine under the right one.
                firstFault ??= fault;
            }
        }
        if (firstFault is not null)
            throw firstFault;
        var start = MessageText.Shorten(file.HeadText.Split('\r', '\n')[0], QuotedStartLength);
        throw file.Fault($"no header row with data below it was found (the file starts '{start}'). {query.Remedy}");
    }

    private static Table FindInWorkbook(Source source, TableQuery query)
    {
        var search = new HeaderSearch(source, query);
        List<(string Sheet, Table Table)> found = [];
        foreach (var sheet in SheetsToSearch(source))
        {
            if (search.Find(() => new SheetRows(source.File, sheet)) is { } table)
                found.Add((sheet, table));
        }
        if (found.Count == 0)
            throw source.File.Fault($"no sheet has a header row with data below it. {query.Remedy}");
        if (found.Count > 1)
        {
            var sheets = MessageText.Quoted(found.Select(each => each.Sheet));
            throw source.File.Fault($"the sheets {sheets} all fit. Choose one with {source.Key}.sheet.");
        }
        source.Assume("sheet", found[0].Sheet);
        return found[0].Table;
    }

    private static string[] SheetsToSearch(Source source)
    {
        var sheets = SheetRows.Sheets(source.File);
        if (source.Settings["sheet"] is not { } named)
            return sheets;
        if (!sheets.Contains(named.Text))
            throw named.Fault($"there is no such sheet. Use {MessageText.Quoted(sheets)}.");
        return [named.Text];
    }
}
