using System.Text.RegularExpressions;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Tables;

/// <summary>The rows below a header. They are streamed, never held.</summary>
internal sealed partial class Table(
    Source source,
    TableQuery query,
    Func<RowCursor> open,
    HeaderRow headerRow,
    NumberStyle style
)
{
    /// <summary>More rows than this that are passed over would only bury the other warnings.</summary>
    private const int MostWarnings = 5;

    private readonly HashSet<long> _linesWarnedOf = [];

    public Header Header => headerRow.Header;

    /// <summary>Each row of data that the study's <c>where</c> keeps, but no empty row, comment or total.</summary>
    public IEnumerable<TableRecord> Records() => Records(isSeries: false);

    /// <summary>
    /// The same for a time series, which has no limit and may repeat its header where files were joined.
    /// </summary>
    public IEnumerable<TableRecord> SeriesRecords() => Records(isSeries: true);

    /// <summary>The rows above the header that are not empty.</summary>
    public List<string[]> TitleRows()
    {
        using var rows = open();
        List<string[]> titles = [];
        while (rows.Read() && rows.Line <= headerRow.LastLine - headerRow.Rows.Length)
        {
            if (FirstFilledCell(rows) is not null)
                titles.Add(rows.Cells());
        }
        return titles;
    }

    /// <summary>False for text that would have its row passed over, as empty, a total or a comment.</summary>
    public static bool MayStartRow(string first) => first != "" && !IsTotal(first) && !IsComment(first);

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

    private IEnumerable<TableRecord> Records(bool isSeries)
    {
        if (style == NumberStyle.Comma)
            source.Assume("decimal", "comma");
        using var rows = open();
        var record = new TableRecord(source, rows, style, Header.Headings.Count);
        var filter = new RowFilter(source, Header);
        long count = 0;
        while (rows.Read())
        {
            if (rows.Line <= headerRow.LastLine || !IsData(rows, isSeries) || !filter.Keeps(record))
                continue;
            if (++count > Limits.Rows && !isSeries)
                throw source.File.Fault(
                    $"{Limits.Passed("rows", Limits.Rows)} for {source.Key}. Check that it is the right file."
                );
            yield return record;
        }
        if (count == 0)
            throw filter.NothingKept() ?? source.File.Fault("there is no data below the header. Export it again.");
    }

    private bool IsData(RowCursor rows, bool isSeries)
    {
        if (FirstFilledCell(rows) is not { } first)
            return false;

        // Nearly every row starts with a digit, and need not be taken apart.
        if (char.IsAsciiDigit(first[0]))
            return true;

        var cells = rows.Cells();
        var repeated = Array.FindIndex(headerRow.Rows, row => row.SequenceEqual(cells));
        if (repeated == 0 && !isSeries && source.Settings["where"] is null)
            RefuseSecondList(rows);
        if (repeated >= 0 || IsTotal(first) || IsRuledLine(cells))
            return false;
        if (IsComment(first))
            return IsNumberedRow(rows, first, cells);
        if (cells.Any(NumberStyle.IsNumber) || CompassPoints.Degrees(first) is not null)
            return true;
        if (cells.Count(cell => cell.Length > 0) == 1)
        {
            Warn(rows, $"holds only the text '{MessageText.Shorten(first)}', and was passed over.");
            return false;
        }
        return !IsSecondHeader(rows, cells);
    }

    /// <summary>Two curves or roses would contradict each other, but two layouts would pass for one.</summary>
    private void RefuseSecondList(RowCursor rows)
    {
        if (!query.MayBeJoined && (Header.Has(Quantity.X) || Header.Has(Quantity.Longitude)))
            throw source.File.Fault(
                rows.Line,
                "it repeats the header, so the file may hold two layouts or outlines. "
                    + $"Keep one, or choose one with {source.Key}.where. If they are one, remove this line."
            );
    }

    /// <summary>A row that is named "# 1" is no comment. Any other whole row behind a # is worth a warning.</summary>
    private bool IsNumberedRow(RowCursor rows, string first, string[] cells)
    {
        if (rows is SpacedRows || cells.Length != Header.Headings.Count || !cells.Any(NumberStyle.IsNumber))
            return false;
        if (NumberedPattern().IsMatch(first) && Header.Candidates(Quantity.Name).Any(name => rows[name.Index] == first))
            return true;
        Warn(rows, "starts with #, and was passed over as a comment. If it is data, remove the #.");
        return false;
    }

    /// <summary>Refuses one that gives the columns other meanings or units than the first does.</summary>
    private bool IsSecondHeader(RowCursor rows, string[] cells)
    {
        if (cells.Length > Limits.Columns)
            return false;
        var namesOthers = query.Accepts(Header.Of(source, query, cells));
        var givesOtherUnits =
            headerRow.Rows.Length > 1
            && Header.Headings.Any(heading =>
                heading.Unit is not null
                && Units.Spelled(rows[heading.Index]) is { } unit
                && unit != heading.Unit
                && !rows[heading.Index].Any(char.IsAsciiDigit)
            );
        if (!namesOthers && !givesOtherUnits)
            return false;
        if (headerRow.Rows is [var titles, ..] && titles.SequenceEqual(cells, StringComparer.OrdinalIgnoreCase))
            return true;
        throw source.File.Fault(
            rows.Line,
            $"a second header starts here, with {MessageText.Quoted(cells)}. Give each table a file of its own."
        );
    }

    private void Warn(RowCursor rows, string warning)
    {
        if (_linesWarnedOf.Count < MostWarnings && _linesWarnedOf.Add(rows.Line))
            source.Warn($"line {rows.Line} {warning}");
    }

    [GeneratedRegex("^# [0-9]+$")]
    private static partial Regex NumberedPattern();
}
