using System.Text.RegularExpressions;

namespace WindIslands.Formats.Tables;

/// <summary>Rows between a header and its data: units, a logger's statistics, and heights.</summary>
internal static partial class Subheadings
{
    private const int MostRows = 4;

    /// <summary>The line of a SAM .srw file that holds its heights.</summary>
    private const int SrwHeightsLine = 5;

    private static readonly string[] SrwNames = ["temperature", "pressure", "speed", "direction"];

    /// <summary>How a Campbell logger says that it made each column.</summary>
    private static readonly string[] Processes = ["smp", "avg", "std", "max", "min", "tot", "wvc", "tmx", "tmn"];

    /// <returns>The header with this row, or null where the row is no part of it.</returns>
    public static HeaderRow? Add(HeaderRow above, string[] cells, long line, InputFile file)
    {
        if (above.Rows.Length > MostRows || cells.Any(PositionPattern().IsMatch))
            return null;
        if (AreHeights(above, cells, line, file))
            return above.With(cells, line, WithHeight);

        var areRemarks =
            !cells.Any(NumberStyle.IsNumber)
            && !HasPosition(above.Header, cells)
            && (cells.Any(IsUnit) || cells.All(IsBlankOrProcess));
        return areRemarks ? above.With(cells, line, (heading, cell) => heading.With(new Remark(cell))) : null;

        static Heading WithHeight(Heading heading, string cell) =>
            heading with
            {
                Height = NumberStyle.Of([cell]).Parse(cell) ?? heading.Height,
            };
    }

    /// <summary>Whether a cell holds a unit or a logger's process, and nothing that could name a column.</summary>
    public static bool IsNoTitle(string cell) =>
        Units.Spelled(cell) is not null || Processes.Contains(cell.ToLowerInvariant());

    /// <summary>W is a compass point as well as watts, and a cell with a number in it is a value or a name.</summary>
    private static bool IsUnit(string cell) =>
        cell.Length <= MessageText.WordLength
        && CompassPoints.Degrees(cell) is null
        && !cell.Replace("-1", "").Replace("0.1 ", "").Any(char.IsAsciiDigit)
        && (Units.Spelled(cell) is not null || new Remark(cell).Unit?.Contains('/') == true);

    /// <summary>Degrees and minutes, or a geometry, are data although they are no number.</summary>
    private static bool HasPosition(Header header, string[] cells) =>
        new[] { Quantity.Longitude, Quantity.Wkt }
            .SelectMany(header.Candidates)
            .Any(column =>
                cells.ElementAtOrDefault(column.Index) is { } cell
                && cell.Any(char.IsAsciiDigit)
                && !cell.Contains("WGS", StringComparison.OrdinalIgnoreCase)
            );

    private static bool IsBlankOrProcess(string cell) =>
        cell.Trim('[', ']', '(', ')') is "" or "-" || Processes.Contains(cell.ToLowerInvariant());

    /// <summary>windpowerlib labels its row of heights. In a .srw it is the one below the units.</summary>
    private static bool AreHeights(HeaderRow above, string[] cells, long line, InputFile file)
    {
        if (cells[0].Equals("height", StringComparison.OrdinalIgnoreCase))
            return cells.Any(NumberStyle.IsNumber);
        var names = above.Header.Headings.Where(heading => heading.Text != "").Select(heading => heading.Name).ToList();
        var looksLikeSrw = line == SrwHeightsLine && names.Contains("pressure") && names.TrueForAll(SrwNames.Contains);
        var isSrw = looksLikeSrw || file.Name.Contains(".srw", StringComparison.OrdinalIgnoreCase);
        return isSrw && above.Rows.Length == 2 && cells.Any(NumberStyle.IsNumber);
    }

    /// <summary>
    /// An angle in minutes or with its hemisphere, or well-known text. Its row is data, numbers or not.
    /// </summary>
    [GeneratedRegex(@"\d[°º] ?\d|\d[: ]\d\d[: ]\d|\d[.,]\d+ ?°? ?[NS]$|^[NS] ?\d+[.,° ]\d|\(-?[\d.]+ -?\d")]
    private static partial Regex PositionPattern();
}
