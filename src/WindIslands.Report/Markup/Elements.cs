namespace WindIslands.Report.Markup;

/// <summary>The pieces of markup that recur in the page.</summary>
internal static class Elements
{
    public static Html Figure(string title, Html? body, Html? caption = null) =>
        $"<figure><h3>{title}</h3>{body}<figcaption>{caption}</figcaption></figure>\n";

    /// <summary>One of the figures that open the page.</summary>
    public static Html Tile(string label, Html figure, Html detail) =>
        $"<div><dt>{label}</dt><dd><strong>{figure}</strong>{detail}</dd></div>";

    /// <summary>A table whose first column names the rows and whose others hold figures. A null is no cell.</summary>
    public static Html Table(string?[] header, IEnumerable<Html?[]> rows) =>
        $"""
            <table class="figures"><thead><tr>{header.OfType<string>().Select(HeaderCell)}</tr></thead>
            <tbody>{rows.Select(Row)}</tbody></table>
            """;

    /// <summary>An entry of a legend, whose swatch the style sheet draws.</summary>
    public static Html LegendKey(string cssClass, string label) =>
        $"""<span><i class="{cssClass}"></i>{label}</span>""";

    private static Html HeaderCell(string text) => $"<th>{text}</th>";

    private static Html Row(Html?[] cells) => $"<tr>{cells.OfType<Html>().Select(Cell)}</tr>\n";

    private static Html Cell(Html content) => $"<td>{content}</td>";
}
