namespace WindIslands.Formats.Tables;

/// <summary>A table's header row, in which columns are found by their usual names or by the name that the study gives.</summary>
internal sealed class Header(Source source, Heading[] headings)
{
    public Header(Source source, string[] cells)
        : this(source, [.. cells.Select((cell, index) => Heading.Of(index, cell))]) { }

    public IReadOnlyList<Heading> Headings => headings;

    public bool Has(params Quantity[] quantities) => quantities.All(quantity => Candidates(quantity).Length > 0);

    public Heading[] Candidates(Quantity quantity)
    {
        if (Chosen(quantity) is not { } name)
            return quantity.In(headings);
        return headings.Where(heading => heading.Text == name).ToArray() is { Length: > 0 } exact
            ? exact
            :
            [
                .. headings.Where(heading =>
                    Unbracketed(heading.Text).Equals(Unbracketed(name), StringComparison.OrdinalIgnoreCase)
                ),
            ];

        static string Unbracketed(string text) => text.Split('[', '(')[0].Trim();
    }

    /// <summary>The one column of a quantity, which is recorded among the assumptions.</summary>
    public Heading Column(Quantity quantity)
    {
        var candidates = Candidates(quantity);
        if (candidates is not [var column])
        {
            var remedy = KeyOf(quantity) is { } key
                ? $"Choose one with {source.Key}.{key}."
                : "Rename or remove all but one.";
            throw source.File.Fault(
                $"the columns {Wording.Quoted(candidates.Select(c => c.Text))} could each be the {quantity.Label}. {remedy}"
            );
        }
        source.Assume("columns", $"{quantity.Label} from '{column.Text}'");
        return column;
    }

    /// <summary>This header with the units of a row below it.</summary>
    public Header WithUnits(string[] cells) =>
        new(
            source,
            headings
                .Select(heading =>
                    heading.Index < cells.Length && Units.Spelled(cells[heading.Index]) is { } unit
                        ? heading with
                        {
                            Unit = unit,
                        }
                        : heading
                )
                .ToArray()
        );

    private string? Chosen(Quantity quantity) => KeyOf(quantity) is { } key ? source.Settings.At(key)?.Text : null;

    private string? KeyOf(Quantity quantity) =>
        (source.Key, quantity.Label) switch
        {
            ("wind", "speed" or "direction") => quantity.Label,
            ("turbine", "speed" or "power" or "ct") => $"columns.{quantity.Label}",
            _ => null,
        };
}
