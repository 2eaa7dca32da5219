using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Tables;

/// <summary>A table's header, in which columns are found by their usual names or by those the study gives.</summary>
internal sealed class Header(Source source, TableQuery query, Heading[] headings)
{
    public IReadOnlyList<Heading> Headings => headings;

    public bool Has(params Quantity[] quantities) => quantities.All(quantity => Candidates(quantity).Length > 0);

    public Heading[] Candidates(Quantity quantity)
    {
        if (!query.ColumnKeys.TryGetValue(quantity, out var key) || source.Settings.At(key)?.Text is not { } title)
            return quantity.In(headings);
        var exact = Array.FindAll(headings, heading => heading.Text == title);
        return exact.Length > 0 ? exact : Array.FindAll(headings, heading => AreAlike(heading.Text, title));
    }

    /// <summary>The one column of a quantity, which is recorded among the assumptions.</summary>
    public Heading Column(Quantity quantity)
    {
        var candidates = Candidates(quantity);
        if (candidates is not [var column])
            throw Ambiguous(quantity, candidates);
        source.Assume("columns", $"{quantity.Label} from '{column.Text}'");
        return column;
    }

    /// <summary>This header with the units of a row below it.</summary>
    public Header WithUnits(string[] cells)
    {
        return new(source, query, Array.ConvertAll(headings, heading => heading with { Unit = UnitOf(heading) }));

        string? UnitOf(Heading heading) => Units.Spelled(cells.ElementAtOrDefault(heading.Index) ?? "") ?? heading.Unit;
    }

    private static bool AreAlike(string title, string other) =>
        BeforeBrackets(title).Equals(BeforeBrackets(other), StringComparison.OrdinalIgnoreCase);

    private static string BeforeBrackets(string title) => title.Split('[', '(')[0].Trim();

    private InputException Ambiguous(Quantity quantity, Heading[] candidates)
    {
        var titles = MessageText.Quoted(candidates.Select(candidate => candidate.Text));
        var remedy = query.ColumnKeys.TryGetValue(quantity, out var key)
            ? $"Choose one with {source.Key}.{key}."
            : "Rename or remove all but one.";
        return source.File.Fault($"the columns {titles} could each be the {quantity.Label}. {remedy}");
    }
}
