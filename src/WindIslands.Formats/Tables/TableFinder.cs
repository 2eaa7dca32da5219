namespace WindIslands.Formats.Tables;

/// <summary>Finds the delimiter or worksheet, and the header row, under which a file holds the table that a reader wants.</summary>
internal static class TableFinder
{
    private const int RowsAboveHeader = 200;
    private const int RowsSampled = 500;
    private const int MostColumns = 2000;

    public static bool Recognises(InputFile file) =>
        ZipFile.Recognises(file)
            ? SheetRows.Recognises(file)
            : !file.HeadText.TrimEnd('\0').Contains('\0') && file.HeadText is not ['<', ..];

    /// <param name="source">The file, with its <c>sheet</c> and <c>decimal</c> settings.</param>
    /// <param name="isWanted">Whether a header has the columns needed.</param>
    /// <param name="remedy">What the header should be, for the message if there is none.</param>
    public static Table Open(Source source, Func<Header, bool> isWanted, string remedy)
    {
        var file = source.File;
        if (SheetRows.Recognises(file))
            return OpenWorkbook(source, isWanted, remedy);

        Func<Rows>[] dialects =
        [
            () => new DelimitedRows(file, "\t"),
            () => new DelimitedRows(file, ";"),
            () => new DelimitedRows(file, ","),
            () => new DelimitedRows(file, "|"),
            () => new SpacedRows(file),
        ];
        InputException? firstFault = null;
        foreach (var open in dialects)
        {
            try
            {
                if (Find(source, open, isWanted) is { } table)
                    return table;
            }
            catch (InputException fault)
            {
                // Quotes that are unbalanced under one delimiter may be fine under the right one.
                firstFault ??= fault;
            }
        }
        var start = Wording.Short(file.HeadText.Split('\r', '\n')[0], 100);
        throw firstFault
            ?? file.Fault($"no header row with data below it was found (the file starts '{start}'). {remedy}");
    }

    private static Table OpenWorkbook(Source source, Func<Header, bool> isWanted, string remedy)
    {
        var sheets = SheetRows.Sheets(source.File);
        if (source.Settings["sheet"] is { } named)
        {
            sheets = sheets.Contains(named.Text)
                ? [named.Text]
                : throw named.Fault($"there is no such sheet. Use {Wording.Quoted(sheets)}.");
        }

        var found = sheets
            .Select(sheet => (Sheet: sheet, Table: Find(source, () => new SheetRows(source.File, sheet), isWanted)))
            .Where(candidate => candidate.Table is not null)
            .ToList();
        if (found.Count > 1)
        {
            throw source.File.Fault(
                $"the sheets {Wording.Quoted(found.Select(f => f.Sheet))} all fit. Choose one with {source.Key}.sheet."
            );
        }
        if (found.Count == 0)
            throw source.File.Fault($"no sheet has a header row with data below it. {remedy}");
        source.Assume("sheet", found[0].Sheet);
        return found[0].Table!;
    }

    private static Table? Find(Source source, Func<Rows> open, Func<Header, bool> isWanted)
    {
        using var rows = open();
        (Header Header, string[] Cells, long Line)? found = null;
        for (var seen = 0; seen < RowsAboveHeader && rows.Read(); seen++)
        {
            if (rows.Count is < 2 or > MostColumns)
                continue;
            var cells = rows.Cells();
            if (found is var (header, headerCells, line))
            {
                if (cells.Any(cell => NumberStyle.Point.Parse(cell) is not null))
                {
                    header = rows is SpacedRows ? Rejoined(source, header, cells.Length) : header;
                    if (isWanted(header))
                        return new(source, open, header, headerCells, line, Style(source, rows));
                }
                else if (IsUnitRow(cells) && !isWanted(new(source, cells)))
                {
                    found = (header.WithUnits(cells), headerCells, rows.Line);
                    continue;
                }
            }

            var titles = rows is SpacedRows && cells[0] == "#" ? cells[1..] : cells;
            if (
                new Header(source, titles) is var candidate
                && (isWanted(candidate) || (rows is SpacedRows && isWanted(Rejoined(source, candidate, 0))))
            )
            {
                found = (candidate, cells, rows.Line);
            }
        }
        return null;
    }

    private static bool IsUnitRow(string[] cells) =>
        cells.Any(cell => Units.Spelled(cell) is not null && NumberStyle.Compass(cell) is null)
        || cells.All(cell => cell.Trim('[', ']', '(', ')') is "" or "-");

    /// <summary>Where spaces part the cells, they also split a header such as "Wind speed". Joins such words again.</summary>
    private static Header Rejoined(Source source, Header header, int columns)
    {
        List<string> words = [.. header.Headings.Select(heading => heading.Text)];
        if (words.Count <= columns)
            return header;
        for (var i = 0; i + 1 < words.Count && words.Count > columns; i++)
        {
            while (i + 1 < words.Count && words.Count > columns && Belongs(words[i], words[i + 1]))
            {
                words[i] += " " + words[i + 1];
                words.RemoveAt(i + 1);
            }
        }
        return new(source, [.. words]);

        static bool Belongs(string first, string next) =>
            Quantity.IsUsualName($"{first} {next}")
            && !(
                Quantity.IsUsualName(first)
                && next.ToLowerInvariant() is "wind" or "weibull" or "mean" or "hub" or "utm"
            );
    }

    private static NumberStyle Style(Source source, Rows rows)
    {
        if (source.Settings["decimal"] is { } mark)
            return new(mark.Text == "comma" ? ',' : '.');
        List<string> sample = [];
        do sample.AddRange(rows.Cells().Where((_, column) => rows.StoredNumber(column) is null));
        while (sample.Count < RowsSampled * 10 && rows.Line < RowsAboveHeader + RowsSampled && rows.Read());
        return NumberStyle.Of(sample);
    }
}
