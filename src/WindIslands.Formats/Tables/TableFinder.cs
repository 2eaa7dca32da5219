using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Tables;

/// <summary>Finds the delimiter or the worksheet under which a file holds the table that a reader wants.</summary>
internal static class TableFinder
{
    private const int QuotedStartLength = 100;

    /// <summary>True for a workbook, and for any text but XML. So tables come last in a registry.</summary>
    public static bool Recognises(InputFile file) =>
        ZipArchiveFile.Recognises(file) ? SheetRows.Recognises(file) : file.IsText && !file.HeadText.StartsWith('<');

    public static Table Find(Source source, TableQuery query)
    {
        CheckRoles(source);
        var table = SheetRows.Recognises(source.File) ? FindInWorkbook(source, query) : FindInText(source, query);
        table.Header.CheckChoices();
        return table;
    }

    /// <summary>
    /// Each sheet of a workbook, or each dialect of a text, for a table whose header has no usual names.
    /// </summary>
    public static IEnumerable<Func<RowCursor>> Cursors(InputFile file) =>
        SheetRows.Recognises(file)
            ? SheetRows.Sheets(file).Select(sheet => (Func<RowCursor>)(() => new SheetRows(file, sheet)))
            : Dialects(file);

    /// <summary>Each way in which a text's lines may be parted into cells.</summary>
    private static Func<RowCursor>[] Dialects(InputFile file) =>
        [
            () => new DelimitedRows(file, "\t"),
            () => new DelimitedRows(file, ";"),
            () => new DelimitedRows(file, ","),
            () => new DelimitedRows(file, "|"),
            () => new SpacedRows(file),
        ];

    private static void CheckRoles(Source source)
    {
        if (source.Settings["columns"] is not { } columns)
            return;
        foreach (var (role, title) in columns.Entries.Where(entry => Quantity.WithRole(entry.Key) is null))
        {
            var suggestion = Suggestions.For(role, [.. Quantity.All.Select(quantity => quantity.Label)]);
            throw title.Fault($"a column has no role '{MessageText.Shorten(role)}'. {suggestion}");
        }
    }

    private static Table FindInText(Source source, TableQuery query)
    {
        var search = new HeaderSearch(source, query);
        InputException? firstFault = null;
        return InAnyDialect(open => search.Find(open) ?? (query.MayHoldOnlyNames ? search.WithoutNumbers : null))
            ?? search.WithoutNumbers
            ?? InAnyDialect(search.FindBare)
            ?? throw OtherFormat(source) ?? firstFault ?? NoHeader(source.File, search, query);

        Table? InAnyDialect(Func<Func<RowCursor>, Table?> find)
        {
            foreach (var dialect in Dialects(source.File))
            {
                try
                {
                    if (find(dialect) is { } table)
                        return table;
                }
                catch (InputException fault)
                {
                    // Quotes that are unbalanced under one delimiter may be fine under the right one.
                    firstFault ??= fault;
                }
            }
            return null;
        }
    }

    private static InputException? OtherFormat(Source source) =>
        KnownFormats.NameOf(source.File) is { } format
            ? source.File.Fault(
                $"it is {format}, and {source.Key} cannot be read from it. "
                    + "Check that it is the right file and whole, or export it as a table."
            )
            : null;

    private static InputException NoHeader(InputFile file, HeaderSearch search, TableQuery query)
    {
        if (search.Unfitting is var (line, titles))
            return file.Fault(line, $"the columns {MessageText.Quoted(titles)} are not those needed. {query.Remedy}");
        var start = MessageText.Shorten(file.HeadText.Split('\r', '\n')[0], QuotedStartLength);
        return file.Fault(
            $"no header row with data below it was found in its first {Limits.TitleRows:N0} rows "
                + $"(the file starts '{start}'). {query.Remedy}"
        );
    }

    private static Table FindInWorkbook(Source source, TableQuery query)
    {
        var search = new HeaderSearch(source, query);
        var found = SheetsToSearch(source)
            .Select(sheet => (Sheet: sheet, Table: search.Find(() => new SheetRows(source.File, sheet))))
            .Where(each => each.Table is not null)
            .ToList();
        if (found.Count == 0)
            return search.WithoutNumbers
                ?? throw source.File.Fault($"no sheet has a header row with data below it. {query.Remedy}");
        if (found.Count > 1)
        {
            var sheets = MessageText.Quoted(found.Select(each => each.Sheet));
            throw source.Fault(
                $"the sheets {sheets} all fit. Choose one with {source.Key}.sheet.",
                "sheet",
                Header.InYaml(found[0].Sheet)
            );
        }
        source.Assume("sheet", found[0].Sheet);
        return found[0].Table!;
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

/// <summary>A kind of data as it is read from a table.</summary>
internal abstract class TableFormat : IFileFormat
{
    public const string FormatName = "a table";

    public string Name => FormatName;

    public bool Recognises(InputFile file) => TableFinder.Recognises(file);
}
