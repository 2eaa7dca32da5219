using System.Globalization;
using System.Text.RegularExpressions;

namespace WindIslands.Formats.Tables;

/// <summary>Reads numbers as people write them. Only one like 1,234 needs the table's decimal mark.</summary>
/// <param name="DecimalMark">A point or a comma, or null where the table does not show which.</param>
internal sealed partial record NumberStyle(char? DecimalMark)
{
    public static NumberStyle Point { get; } = new('.');

    public static NumberStyle Comma { get; } = new(',');

    /// <summary>The style that most of the telling cells show.</summary>
    public static NumberStyle Of(IEnumerable<string> cells)
    {
        var marks = cells.Select(Bare).Where(ShowsItsMark).Select(OwnMark).ToList();
        var commas = marks.Count(mark => mark == ',');
        var points = marks.Count - commas;
        if (commas == points)
            return new(DecimalMark: null);
        return commas > points ? Comma : Point;
    }

    /// <summary>The digits that a pattern has matched, with a point or a comma before their decimals.</summary>
    public static double Matched(Capture digits) =>
        double.Parse(digits.Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    public static bool IsNumber(string cell) => Point.Parse(cell) is not null;

    /// <summary>Whether the cell's one mark could part decimals or thousands.</summary>
    public static bool IsAmbiguous(string cell) => AmbiguousPattern().IsMatch(cell);

    /// <summary>The cell's finite value, or null. A per cent sign divides by a hundred.</summary>
    public double? Parse(string cell)
    {
        if (DecimalMark != ',' && ParseInvariant(cell) is { } plain)
            return plain;
        var bare = Bare(cell);
        if (DecimalMarkIn(bare) is not { } mark)
            return null;
        var thousandsMark = mark == ',' ? "." : ",";
        if (bare.Contains(thousandsMark, StringComparison.Ordinal) && !GroupedPattern().IsMatch(bare))
            return null;
        var value = ParseInvariant(bare.Replace(thousandsMark, "").Replace(',', '.'));
        return cell.EndsWith('%') ? value / 100 : value;
    }

    private static bool ShowsItsMark(string cell) =>
        cell.AsSpan().ContainsAny('.', ',') && !IsAmbiguous(cell) && IsNumber(cell);

    /// <summary>Where nothing tells, 1.234 has a decimal point, and 1,234 is not guessed at.</summary>
    private char? DecimalMarkIn(string cell)
    {
        if (!IsAmbiguous(cell))
            return OwnMark(cell);
        return DecimalMark ?? (cell.Contains('.') ? '.' : null);
    }

    private static double? ParseInvariant(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    /// <summary>The cell without signs of unit, typographic minus, or spaces and apostrophes among digits.</summary>
    private static string Bare(string cell)
    {
        var digits = cell.TrimStart('\'').TrimEnd('%', '°', ' ', '\u00A0');
        return ThousandsSpacePattern().Replace(digits, "").Replace('−', '-');
    }

    /// <summary>The last mark is the decimal one, unless it is repeated.</summary>
    private static char OwnMark(string cell)
    {
        var last = cell.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0)
            return '.';
        var mark = cell[last];
        var otherMark = mark == ',' ? '.' : ',';
        return cell.IndexOf(mark) == last ? mark : otherMark;
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex AmbiguousPattern();

    /// <summary>Thousands grouped by one mark, then perhaps decimals after the other.</summary>
    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}(\1[0-9]{3})*((?!\1)[.,][0-9]*)?$")]
    private static partial Regex GroupedPattern();

    [GeneratedRegex(@"(?<=[0-9])[ '’\u00A0\u202F\u2009](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex ThousandsSpacePattern();
}
