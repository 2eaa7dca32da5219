using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Tables;

/// <summary>Looks through a file's first rows for a header that a query accepts, with numbers below it.</summary>
internal sealed class HeaderSearch(Source source, TableQuery query)
{
    private const int RowsSearched = 200;
    private const int LastLineSampled = 700;
    private const int CellsSampled = 5000;

    /// <summary>Words that begin a title, so that after a whole title they belong to the next.</summary>
    private static readonly string[] OpeningWords = ["wind", "weibull", "mean", "hub", "utm"];

    public Table? Find(Func<RowCursor> open)
    {
        using var rows = open();
        HeaderRow? above = null;
        for (var seen = 0; seen < RowsSearched && rows.Read(); seen++)
        {
            if (rows.Count is < 2 or > Limits.Columns)
                continue;
            var cells = rows.Cells();
            if (above is not null && cells.Any(NumberStyle.IsNumber))
            {
                var header = rows is SpacedRows ? Rejoined(above.Header, cells.Length) : above.Header;
                if (query.Accepts(header))
                    return new(source, open, above with { Header = header }, StyleFrom(rows));
            }
            else if (above is not null && IsUnitRow(cells) && !query.Accepts(HeaderOf(cells)))
            {
                above = above with { Header = above.Header.WithUnits(cells), LastLine = rows.Line };
                continue;
            }
            above = AsHeaderRow(rows, cells) ?? above;
        }
        return null;
    }

    private static bool IsUnitRow(string[] cells)
    {
        return cells.Any(IsUnit) || cells.All(IsNoUnit);

        // W is a compass point as well as watts.
        static bool IsUnit(string cell) => Units.Spelled(cell) is not null && CompassPoints.Degrees(cell) is null;

        static bool IsNoUnit(string cell) => cell.Trim('[', ']', '(', ')') is "" or "-";
    }

    private static bool AreOneTitle(string first, string next)
    {
        var opensAnother = Quantity.IsUsualName(first) && OpeningWords.Contains(next.ToLowerInvariant());
        return Quantity.IsUsualName($"{first} {next}") && !opensAnother;
    }

    private Header HeaderOf(IEnumerable<string> titles) =>
        new(source, query, [.. titles.Select((title, index) => Heading.Of(index, title))]);

    private HeaderRow? AsHeaderRow(RowCursor rows, string[] cells)
    {
        var isSpaced = rows is SpacedRows;
        var header = HeaderOf(isSpaced && cells[0] == "#" ? cells[1..] : cells);
        var isAccepted = query.Accepts(header) || (isSpaced && query.Accepts(Rejoined(header, columns: 0)));
        return isAccepted ? new(header, cells, rows.Line) : null;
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

    /// <summary>The study's decimal mark, else the one that the rows from here on show.</summary>
    private NumberStyle StyleFrom(RowCursor rows)
    {
        if (source.Settings["decimal"] is { } mark)
            return mark.Text == "comma" ? NumberStyle.Comma : NumberStyle.Point;
        List<string> sample = [];
        do
        {
            sample.AddRange(rows.Cells().Where((_, column) => rows.StoredNumber(column) is null));
        } while (sample.Count < CellsSampled && rows.Line < LastLineSampled && rows.Read());
        return NumberStyle.Of(sample);
    }
}
