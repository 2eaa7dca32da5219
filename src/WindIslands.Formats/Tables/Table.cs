using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Tables;

/// <summary>The rows below a header. They are streamed, never held.</summary>
internal sealed class Table(Source source, Func<RowCursor> open, HeaderRow headerRow, NumberStyle style)
{
    public Header Header => headerRow.Header;

    /// <summary>Each row of data, passing over empty rows, comments, totals and repeats of the header.</summary>
    public IEnumerable<TableRecord> Records(long limit = Limits.Rows)
    {
        if (style == NumberStyle.Comma)
            source.Assume("decimal", "comma");
        using var rows = open();
        var record = new TableRecord(source, rows, style, Header.Headings.Count);
        long count = 0;
        while (rows.Read())
        {
            if (rows.Line <= headerRow.LastLine || !IsData(rows))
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

    private static string? FirstFilledCell(RowCursor rows)
    {
        for (var column = 0; column < rows.Count; column++)
        {
            if (rows[column] is { Length: > 0 } cell)
                return cell;
        }
        return null;
    }

    private static bool IsTotal(string first) =>
        first.TrimEnd(':').ToLowerInvariant() is "total" or "totals" or "sum" or "all" or "all sectors";

    private static bool IsComment(string first) => first is "#" or ['#', ' ', ..];

    private static bool IsRuledLine(string[] cells) => cells.All(cell => cell.Trim('-', '=') == "");

    private bool IsData(RowCursor rows)
    {
        if (FirstFilledCell(rows) is not { } first)
            return false;

        // Nearly every row starts with a digit, and need not be taken apart.
        if (char.IsAsciiDigit(first[0]))
            return true;

        var cells = rows.Cells();
        if (cells.SequenceEqual(headerRow.Cells) || IsTotal(first) || IsComment(first) || IsRuledLine(cells))
            return false;
        var hasOtherCells = cells.Count(cell => cell.Length > 0) > 1;
        if (hasOtherCells || NumberStyle.IsNumber(first) || CompassPoints.Degrees(first) is not null)
            return true;
        source.Warn($"line {rows.Line} holds only the text '{MessageText.Shorten(first)}', and was passed over.");
        return false;
    }
}
