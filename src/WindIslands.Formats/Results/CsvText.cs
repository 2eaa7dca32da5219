using System.Globalization;

namespace WindIslands.Formats.Results;

internal static class CsvText
{
    /// <summary>A table whose numbers read back exactly, and whose text a spreadsheet never takes for a formula.</summary>
    public static string Of(string header, IEnumerable<object?[]> rows) =>
        string.Concat(rows.Select(row => string.Join(',', row.Select(Cell)) + '\n').Prepend(header + '\n'));

    /// <summary>Undoes the apostrophe that keeps a name from being a formula.</summary>
    public static string Unguarded(string cell) =>
        cell.StartsWith('\'') && LooksLikeFormula(cell[1..]) ? cell[1..] : cell;

    private static bool LooksLikeFormula(string text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..];

    private static string? Cell(object? value) =>
        value switch
        {
            string text => Quoted(LooksLikeFormula(text) ? '\'' + text : text),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private static string Quoted(string text) =>
        text.Any(",;\"\t\r\n".Contains) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
}
