using System.Globalization;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Results;

internal static class CsvText
{
    /// <summary>A table whose numbers read back exactly, and whose text a spreadsheet never takes for a formula.</summary>
    public static string Of(string header, IEnumerable<object?[]> rows) =>
        string.Concat(rows.Select(row => string.Join(',', row.Select(Cell)) + '\n').Prepend(header + '\n'));

    private static string? Cell(object? value) =>
        value switch
        {
            string text => Quoted(FormulaGuard.Add(text)),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private static string Quoted(string text) =>
        text.Any(",;\"\t\r\n".Contains) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
}
