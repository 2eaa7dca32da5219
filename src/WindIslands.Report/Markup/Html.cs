using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace WindIslands.Report.Markup;

/// <summary>Markup, written as an interpolated string. Whatever fills a hole is escaped, unless it is markup.</summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private const int TypicalHoleLength = 8;

    private readonly StringBuilder _markup = new(literalLength + TypicalHoleLength * formattedCount);

    /// <summary>Makes an interpolated string markup, where the compiler would take it for text.</summary>
    public static Html Of(Html markup) => markup;

    /// <summary>Null, which leaves a hole empty, unless the condition holds.</summary>
    public static Html? If(bool condition, Html markup) => condition ? markup : null;

    public static Html Join(string separator, IEnumerable<Html> parts) =>
        Trusted(string.Join(WebUtility.HtmlEncode(separator), parts));

    /// <summary>For markup that the program made, never for a user's text.</summary>
    public static Html Trusted(string markup)
    {
        var html = new Html(markup.Length, 0);
        html.AppendLiteral(markup);
        return html;
    }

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
