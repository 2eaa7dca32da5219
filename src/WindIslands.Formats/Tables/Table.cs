namespace WindIslands.Formats.Tables;

/// <summary>A table that <see cref="TableFinder"/> has found. Its records are streamed, never held.</summary>
internal sealed class Table(
    Source source,
    Func<Rows> open,
    Header header,
    string[] headerCells,
    long headerLine,
    NumberStyle style
)
{
    public Header Header => header;

    /// <summary>Each row of data, passing over empty rows, comments, totals and repeats of the header.</summary>
    public IEnumerable<Record> Records(long limit = Limits.Rows)
    {
        if (style.DecimalMark == ',')
            source.Assume("decimal", "comma");
        using var rows = open();
        var record = new Record(source, rows, style, header.Headings.Count);
        long count = 0;
        while (rows.Read())
        {
            if (rows.Line <= headerLine || !IsData(rows))
                continue;
            if (++count > limit)
                throw source.File.Fault(
                    $"{Limits.Passed("rows", limit)} for {source.Key}. Check that it is the right file."
                );
            yield return record;
        }
        if (count == 0)
            throw source.File.Fault("there is no data below the header. Export it again.");
    }

    private bool IsData(Rows rows)
    {
        var (column, first) = (0, "");
        while (column < rows.Count && (first = rows[column]).Length == 0)
            column++;
        if (first.Length == 0)
            return false;
        if (char.IsAsciiDigit(first[0]))
            return true;

        var cells = rows.Cells();
        if (
            cells.SequenceEqual(headerCells)
            || first.TrimEnd(':').ToLowerInvariant() is "total" or "totals" or "sum" or "all" or "all sectors"
        )
        {
            return false;
        }
        if (first is "#" or ['#', ' ', ..] || cells.All(cell => cell.Trim('-', '=') == ""))
            return false;
        if (
            cells.Count(cell => cell.Length > 0) > 1
            || NumberStyle.Point.Parse(first) is not null
            || NumberStyle.Compass(first) is not null
        )
        {
            return true;
        }
        source.Warn($"line {rows.Line} holds only the text '{Wording.Short(first)}', and was passed over.");
        return false;
    }
}
