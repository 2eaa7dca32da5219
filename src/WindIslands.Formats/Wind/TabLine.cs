using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>A line of a WAsP .tab or .lib file that is not empty.</summary>
/// <param name="Number">Its line in the file, from one.</param>
internal sealed record TabLine(int Number, string[] Cells)
{
    private static readonly char[] UsualSeparators = [' ', '\t', ';', '"', '\u00A0'];
    private static readonly char[] SeparatorsWithComma = [',', ' ', '\t'];

    /// <summary>Each cell's number, or null where it holds none.</summary>
    public double?[] Values => field ??= Array.ConvertAll(Cells, Parse);

    public static IEnumerable<TabLine> AllOf(string text) =>
        text.ReplaceLineEndings("\n")
            .Split('\n')
            .Select((line, index) => new TabLine(index + 1, Split(line)))
            .Where(line => line.Cells.Length > 0);

    /// <summary>Refuses a cell that is no number, or is negative where it may not be.</summary>
    public double[] Numbers(InputFile file, bool mayBeNegative = false)
    {
        var bad = Array.FindIndex(Values, value =>
            value is null || !(mayBeNegative || ValidRanges.Frequency.Contains(value.Value))
        );
        if (bad >= 0)
            throw file.Fault(Number, $"'{MessageText.Shorten(Cells[bad])}' is negative or not a number. Correct it.");
        return [.. Values.OfType<double>()];
    }

    private static double? Parse(string cell) =>
        (cell.Contains(',') ? NumberStyle.Comma : NumberStyle.Point).Parse(cell);

    /// <summary>A comma marks decimals, unless the line has points for that or nothing else parts its cells.</summary>
    private static string[] Split(string line)
    {
        var cells = line.Split(UsualSeparators, StringSplitOptions.RemoveEmptyEntries);
        var commas = line.Count(',');
        var commasSeparate = (cells.Length == 1 && commas > 1) || (line.Contains('.') && commas > 0);
        return commasSeparate ? line.Split(SeparatorsWithComma, StringSplitOptions.RemoveEmptyEntries) : cells;
    }
}
