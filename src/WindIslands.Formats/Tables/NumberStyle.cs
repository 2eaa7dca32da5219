using System.Globalization;
using System.Text.RegularExpressions;

namespace WindIslands.Formats.Tables;

/// <summary>Reads numbers as people write them. Only a form like 1,234 needs the table's decimal mark; all others show their own.</summary>
/// <param name="DecimalMark">A point or a comma, or null where the table does not show which.</param>
internal sealed partial record NumberStyle(char? DecimalMark)
{
    private static readonly string[] CompassPoints =
    [
        "N",
        "NNE",
        "NE",
        "ENE",
        "E",
        "ESE",
        "SE",
        "SSE",
        "S",
        "SSW",
        "SW",
        "WSW",
        "W",
        "WNW",
        "NW",
        "NNW",
    ];

    public static NumberStyle Point { get; } = new('.');

    /// <summary>The style that most of the telling cells show.</summary>
    public static NumberStyle Of(IEnumerable<string> cells)
    {
        var votes = cells
            .Select(Bare)
            .Where(cell => cell.AsSpan().ContainsAny('.', ',') && !IsAmbiguous(cell) && Point.Parse(cell) is not null)
            .Sum(cell => OwnMark(cell) == ',' ? 1 : -1);
        return new(
            votes > 0 ? ','
            : votes < 0 ? '.'
            : null
        );
    }

    public static bool IsAmbiguous(string cell) => AmbiguousPattern().IsMatch(cell);

    /// <summary>The degrees of a compass point, abbreviated or in full.</summary>
    public static double? Compass(string cell)
    {
        var letters = string.Concat(cell.ToUpperInvariant().Where(letter => letter is not (' ' or '-')))
            .Replace("NORTH", "N")
            .Replace("EAST", "E")
            .Replace("SOUTH", "S")
            .Replace("WEST", "W");
        return Array.IndexOf(CompassPoints, letters) is >= 0 and var index ? index * 22.5 : null;
    }

    /// <summary>The cell's finite value, or null. A per cent sign divides by a hundred.</summary>
    public double? Parse(string cell)
    {
        if (DecimalMark != ',' && Plain(cell) is { } plain)
            return plain;
        var bare = Bare(cell);
        var mark = !IsAmbiguous(bare) ? OwnMark(bare) : DecimalMark ?? (bare.Contains('.') ? '.' : null);
        if (mark is null)
            return null;
        var grouping = mark == ',' ? "." : ",";
        if (bare.Contains(grouping, StringComparison.Ordinal) && !GroupedPattern().IsMatch(bare))
            return null;
        return Plain(bare.Replace(grouping, "").Replace(',', '.')) / (cell.EndsWith('%') ? 100 : 1);
    }

    private static double? Plain(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    /// <summary>The cell without signs of unit, typographic minus, or the spaces and apostrophes that group thousands.</summary>
    private static string Bare(string cell) =>
        SpaceGroupPattern().Replace(cell.TrimStart('\'').TrimEnd('%', '°', ' ', '\u00A0'), "").Replace('−', '-');

    /// <summary>The last mark is the decimal one, unless it is repeated.</summary>
    private static char OwnMark(string cell)
    {
        var last = cell.AsSpan().LastIndexOfAny('.', ',');
        return last >= 0 && (cell[last] == ',') == (cell.IndexOf(cell[last]) == last) ? ',' : '.';
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex AmbiguousPattern();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}(\1[0-9]{3})*((?!\1)[.,][0-9]*)?$")]
    private static partial Regex GroupedPattern();

    [GeneratedRegex(@"(?<=[0-9])[ '’\u00A0\u202F\u2009](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex SpaceGroupPattern();
}
