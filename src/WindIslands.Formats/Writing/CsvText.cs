using System.Globalization;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Writing;

internal static class CsvText
{
    /// <summary>The characters that end a cell or a row in some spreadsheet's locale, and the quote.</summary>
    private const string NeedQuotes = ",;\t\"\r\n";

    /// <summary>Its numbers read back exactly, and a spreadsheet never takes its text for a formula.</summary>
    public static string Of(string header, IEnumerable<object?[]> rows)
    {
        var lines = rows.Select(row => string.Join(',', row.Select(Cell)));
        return string.Join('\n', lines.Prepend(header)) + '\n';
    }

    private static string? Cell(object? value) =>
        value switch
        {
            string text => Quoted(FormulaGuard.Add(text)),
            Numbers list => Quoted(list.Text),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private static string Quoted(string text) =>
        text.Any(NeedQuotes.Contains) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;

    /// <summary>A cell of several numbers that the product wrote, whose leading minus needs no guard.</summary>
    public sealed record Numbers(string Text);
}
