using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace WindIslands.Report;

/// <summary>Markup, written as an interpolated string. Whatever fills a hole is escaped, unless it is markup itself.</summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder _markup = new(literalLength + 8 * formattedCount);

    public static Html Of(Html markup) => markup;

    public static Html? If(bool condition, Html markup) => condition ? markup : null;

    /// <summary>For markup that the program made, never for a user's text.</summary>
    public static Html Trusted(string markup)
    {
        var html = new Html(markup.Length, 0);
        html.AppendLiteral(markup);
        return html;
    }

    public static Html Figure(string title, Html body, Html caption) =>
        $"<figure><h3>{title}</h3>{body}<figcaption>{caption}</figcaption></figure>\n";

    /// <summary>A table whose first column names the rows and whose others hold figures.</summary>
    public static Html Table(string[] header, IEnumerable<Html[]> rows) =>
        $"""
            <table class="figures"><thead><tr>{header.Select(cell => Of($"<th>{cell}</th>"))}</tr></thead>
            <tbody>{rows.Select(row => Of($"<tr>{row.Select(cell => Of($"<td>{cell}</td>"))}</tr>\n"))}</tbody></table>
            """;

    public void AppendLiteral(string markup) => _markup.Append(markup);

    public void AppendFormatted<T>(T value, string? format = null) =>
        _markup.Append(
            value switch
            {
                Html html => html.ToString(),
                IEnumerable<Html?> parts => string.Concat(parts),
                IFormattable figure => WebUtility.HtmlEncode(figure.ToString(format, CultureInfo.InvariantCulture)),
                _ => WebUtility.HtmlEncode(value?.ToString()),
            }
        );

    public override string ToString() => _markup.ToString();
}
