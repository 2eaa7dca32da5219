using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Tables;

/// <summary>Looks through a file's first rows for a header that a query accepts, with numbers below it.</summary>
internal sealed class HeaderSearch(Source source, TableQuery query)
{
    private const int RowsSampled = 700;
    private const int CellsSampled = 5000;

    /// <summary>Words that begin a title, so that after a whole title they belong to the next.</summary>
    private static readonly string[] OpeningWords = ["wind", "weibull", "mean", "hub", "utm"];

    /// <summary>The first table met whose header fits but whose rows hold no plain number.</summary>
    public Table? WithoutNumbers { get; private set; }

    /// <summary>The widest row of titles met that has numbers below it and does not fit, for the message.</summary>
    public (long Line, string[] Titles)? Unfitting { get; private set; }

    public Table? Find(Func<RowCursor> open)
    {
        using var rows = open();
        HeaderRow? above = null;
        (long Line, string[] Titles)? titles = null;
        for (var seen = 0; seen < Limits.TitleRows && rows.Read(); seen++)
        {
            if (rows.Count is < 2 or > Limits.Columns)
                continue;
            var cells = rows.Cells();
            var hasNumbers = cells.Any(NumberStyle.IsNumber);
            if (above is not null && WithSubheading(above, cells, rows.Line) is { } longer)
            {
                above = longer;
                continue;
            }
            if (above is not null && hasNumbers && Fitted(above, rows) is { } fitted)
                return new(source, query, open, fitted, StyleFrom(rows));

            var isData = cells.All(cell => cell == "" || NumberStyle.IsNumber(cell));
            var next = isData && !query.TitlesMayBeNumbers ? null : AsHeaderRow(rows, cells);
            if (above is not null && next is null && rows is not SpacedRows)
                WithoutNumbers ??= new(source, query, open, above, NamedStyle() ?? NumberStyle.Point);
            above = next ?? above;

            if (!hasNumbers && titles?.Titles.Length != cells.Length)
                titles = (rows.Line, cells);
            else if (
                hasNumbers
                && titles?.Titles.Length == cells.Length
                && cells.Length > (Unfitting?.Titles.Length ?? 0)
            )
                Unfitting = titles;
        }
        return null;
    }

    /// <summary>A table that starts with its data. The study numbers its columns, or the query knows them.</summary>
    public Table? FindBare(Func<RowCursor> open)
    {
        using var rows = open();
        string[] cells = [];
        while (cells.All(cell => cell == "") || cells[0].StartsWith('#'))
        {
            if (!rows.Read() || rows.Count > Limits.Columns)
                return null;
            cells = rows.Cells();
        }

        var header = HeaderOf(cells.Select((_, index) => $"{index + 1}"));
        if (!query.Accepts(header) || !ChosenIn(header).Exists(column => NumberStyle.IsNumber(cells[column.Index])))
        {
            if (cells.Length != query.BareTitles.Length || !cells.All(NumberStyle.IsNumber))
                return null;
            header = HeaderOf(query.BareTitles);
            source.Assume("columns", $"it has no header, so they are taken as {string.Join(", ", query.BareTitles)}");
        }
        var noRow = new HeaderRow(header, Rows: [], LastLine: rows.Line - 1);
        return new(source, query, open, noRow, StyleFrom(rows));
    }

    private static bool AreOneTitle(string first, string next)
    {
        var opensAnother = Quantity.IsUsualName(first) && OpeningWords.Contains(next.ToLowerInvariant());
        return Quantity.IsUsualName($"{first} {next}") && !opensAnother;
    }

    /// <summary>A column's number fits any row, also the first of a file that has no header.</summary>
    private static bool IsChosenByNumberAlone(Header header) =>
        ChosenIn(header).Exists(column => NumberStyle.IsNumber(column.Text));

    private static List<Heading> ChosenIn(Header header) =>
        [.. Quantity.All.Where(header.IsChosen).SelectMany(header.Candidates)];

    /// <summary>A row of units has the columns that a study chooses by number, but is no header for that.</summary>
    private bool IsHeader(Header header) =>
        query.Accepts(header) && !ChosenIn(header).Exists(column => Subheadings.IsNoTitle(column.Text));

    private Header HeaderOf(IEnumerable<string> titles) => Header.Of(source, query, titles);

    private HeaderRow? WithSubheading(HeaderRow above, string[] cells, long line) =>
        Subheadings.Add(above, cells, line, source.File) is { } longer && !IsHeader(HeaderOf(cells)) ? longer : null;

    /// <summary>
    /// The header as it fits the first row of data, or null where it no longer has the columns needed.
    /// </summary>
    private HeaderRow? Fitted(HeaderRow above, RowCursor rows)
    {
        if (rows is not SpacedRows spaced)
            return above;
        var header = Rejoined(above.Header, rows.Count);

        // Spaces within the cells of a table that has delimiters, as in degrees and minutes, part nothing.
        if (WithoutNumbers is not null && header.Headings.Count != rows.Count)
            return null;

        // Tabs part the titles of such a file, and these are only their words.
        var arePieces =
            spaced.HasTabs && header.Headings.Count > rows.Count && above.Rows[0].Length > header.Headings.Count;
        return query.Accepts(header) && !arePieces ? above with { Header = header } : null;
    }

    private HeaderRow? AsHeaderRow(RowCursor rows, string[] cells)
    {
        var isSpaced = rows is SpacedRows;
        var header = HeaderOf(isSpaced && cells[0] == "#" ? cells[1..] : cells);
        var isAccepted = query.Accepts(header) || (isSpaced && query.Accepts(Rejoined(header, columns: 0)));
        return isAccepted && !IsChosenByNumberAlone(header) ? new(header, [cells], rows.Line) : null;
    }

    /// <summary>Spaces split a title such as "Wind speed" too. Joins such words, down to so many columns.</summary>
    private Header Rejoined(Header header, int columns)
    {
        var titles = header.Headings.Select(heading => heading.Text).ToList();
        if (titles.Count <= columns)
            return header;
        var next = 1;
        while (next < titles.Count && titles.Count > columns)
        {
            if (AreOneTitle(titles[next - 1], titles[next]))
            {
                titles[next - 1] += " " + titles[next];
                titles.RemoveAt(next);
            }
            else
            {
                next++;
            }
        }
        return HeaderOf(titles);
    }

    private NumberStyle? NamedStyle() =>
        source.Settings["decimal"]?.Text switch
        {
            null => null,
            "comma" => NumberStyle.Comma,
            _ => NumberStyle.Point,
        };

    /// <summary>The study's decimal mark, else the one that the rows from here on show.</summary>
    private NumberStyle StyleFrom(RowCursor rows)
    {
        if (NamedStyle() is { } named)
            return named;
        var lastLine = rows.Line + RowsSampled;
        List<string> sample = [];
        do
        {
            sample.AddRange(rows.Cells().Where((_, column) => rows.StoredNumber(column) is null));
        } while (sample.Count < CellsSampled && rows.Line < lastLine && rows.Read());
        return NumberStyle.Of(sample);
    }
}

/// <summary>A header, and where it stands.</summary>
/// <param name="Header">Its columns.</param>
/// <param name="Rows">It and its rows of units as they were written, by which a repeat of them is known.</param>
/// <param name="LastLine">The line of the last of those.</param>
internal sealed record HeaderRow(Header Header, string[][] Rows, long LastLine)
{
    /// <summary>With a row below it that says more of each column.</summary>
    public HeaderRow With(string[] cells, long line, Func<Heading, string, Heading> amend) =>
        new(Header.With(cells, amend), [.. Rows, cells], line);
}
