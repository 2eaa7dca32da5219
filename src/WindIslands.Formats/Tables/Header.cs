using System.Text.RegularExpressions;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Tables;

/// <summary>A table's header, in which columns are found by their usual names or by those the study gives.</summary>
internal sealed partial class Header(Source source, TableQuery query, Heading[] headings)
{
    public IReadOnlyList<Heading> Headings => headings;

    public IEnumerable<string> Titles => headings.Select(heading => heading.Text).Where(title => title != "");

    /// <summary>The columns to which the study gives no role, so that their names tell it.</summary>
    private Heading[] Unassigned => field ??= [.. headings.Except(Choices.SelectMany(title => Titled(title.Text)))];

    private IEnumerable<YamlValue> Choices => Quantity.All.Select(Choice).OfType<YamlValue>();

    public static Header Of(Source source, TableQuery query, IEnumerable<string> titles) =>
        new(source, query, [.. titles.Select((title, index) => Heading.Of(index, title))]);

    /// <summary>A title or a cell, as a study would state it.</summary>
    public static string InYaml(string text) =>
        PlainPattern().IsMatch(text)
            ? text
            : $"'{MessageText.Shorten(text, MessageText.SentenceLength).Replace("'", "''")}'";

    public bool Has(params Quantity[] quantities) => quantities.All(quantity => Candidates(quantity).Length > 0);

    /// <summary>Whether the study names the quantity's column.</summary>
    public bool IsChosen(Quantity quantity) => Choice(quantity) is not null;

    public Heading[] Candidates(Quantity quantity)
    {
        var found = Choice(quantity) is { } title ? Titled(title.Text) : quantity.In(Unassigned);
        return Array.ConvertAll(found, heading => AsColumnOf(quantity, heading));
    }

    /// <summary>
    /// The columns with this title; else with one that differs in case or brackets; else with this number.
    /// </summary>
    public Heading[] Titled(string title)
    {
        if (Array.FindAll(headings, heading => heading.Text == title) is { Length: > 0 } exact)
            return exact;
        if (Array.FindAll(headings, heading => AreAlike(heading.Text, title)) is { Length: > 0 } alike)
            return alike;
        return Array.FindAll(headings, heading => $"{heading.Index + 1}" == title);
    }

    /// <summary>The one column that a condition names, by its title or else by its role.</summary>
    public Heading ColumnOf(Condition condition)
    {
        var columns = Titled(condition.Attribute);
        if (columns.Length == 0 && Quantity.WithRole(condition.Attribute) is { } quantity)
            columns = Candidates(quantity);
        return columns switch
        {
            [var only] => only,
            [] => throw condition.NoSuchAttribute(source.File, Titles),
            _ => throw condition.SeveralAttributes(source.File, columns.Select(column => column.Text)),
        };
    }

    /// <summary>The one column of a quantity, which is recorded among the assumptions.</summary>
    public Heading Column(Quantity quantity) => Column(quantity, Candidates(quantity));

    public Heading? ColumnIfAny(Quantity quantity) => Has(quantity) ? Column(quantity) : null;

    /// <summary>The one column among candidates that the reader has narrowed down.</summary>
    public Heading Column(Quantity quantity, Heading[] candidates)
    {
        if (candidates is not [var column])
            throw Ambiguous(quantity, candidates);
        source.Assume("columns", $"{quantity.Label} from '{column.Text}'");
        RefuseUnknownRemark(quantity, column);
        return column;
    }

    /// <summary>The same, but where several fit it reads on with the first, to find the file's other faults.</summary>
    public Heading ColumnOrFirst(Quantity quantity, Heading[] candidates)
    {
        if (candidates.Length > 1)
            source.Reading.Refuse(Ambiguous(quantity, candidates));
        return Column(quantity, [.. candidates.Take(1)]);
    }

    /// <summary>The study key that chooses a quantity's column.</summary>
    public string KeyOf(Quantity quantity) => $"{source.Key}.{PartOf(quantity)}";

    /// <summary>The same without the source's own key.</summary>
    public string PartOf(Quantity quantity) =>
        query.ColumnKeys.GetValueOrDefault(quantity, $"columns.{quantity.Label}");

    /// <summary>This header with what a row below it says of each column.</summary>
    public Header With(string[] cells, Func<Heading, string, Heading> amend) =>
        new(
            source,
            query,
            Array.ConvertAll(headings, heading => amend(heading, cells.ElementAtOrDefault(heading.Index) ?? ""))
        );

    /// <summary>Refuses a column that the study names and the table lacks, even if it could be done without.</summary>
    /// <remarks>The title <c>none</c> says that no column has the role.</remarks>
    public void CheckChoices()
    {
        if (Choices.FirstOrDefault(title => Titled(title.Text) is [] && title.Text != "none") is { } absent)
            throw absent.Fault(
                $"{source.File.Name} has no column '{MessageText.Shorten(absent.Text)}'. "
                    + $"Use one of {MessageText.Quoted(Titles)}."
            );
    }

    private static bool AreAlike(string title, string other) =>
        BeforeBrackets(title).Equals(BeforeBrackets(other), StringComparison.OrdinalIgnoreCase);

    private static string BeforeBrackets(string title) => title.Split('[', '(')[0].Trim();

    /// <summary>A longitude or a latitude is in degrees, also where the study calls it x or y.</summary>
    private static Heading AsColumnOf(Quantity quantity, Heading heading)
    {
        var isPlanar = quantity == Quantity.X || quantity == Quantity.Y;
        var isAngle = isPlanar
            ? Quantity.Longitude.IsNameOf(heading) || Quantity.Latitude.IsNameOf(heading)
            : quantity == Quantity.Longitude || quantity == Quantity.Latitude;
        if (!isAngle)
            return heading;
        var isWestOrSouth = heading.Texts.Any(text => SaysWestOrSouth(Heading.Plain(text)));
        return heading with
        {
            Unit = isWestOrSouth ? "degrees" : heading.Unit ?? "degrees",
            IsWestOrSouth = isWestOrSouth,
        };
    }

    private static bool SaysWestOrSouth(string plain) =>
        WestOrSouthPattern().IsMatch(plain) && !MinutesAndSecondsPattern().IsMatch(plain);

    private YamlValue? Choice(Quantity quantity)
    {
        if (query.ColumnKeys.TryGetValue(quantity, out var key) && source.Settings.At(key) is { } own)
            return own;
        return source
            .Settings["columns"]
            ?.Entries.FirstOrDefault(entry => Quantity.WithRole(entry.Key) == quantity)
            .Value;
    }

    /// <summary>It may be a unit. Naming the unit settles it, or naming the column where no key does that.</summary>
    private void RefuseUnknownRemark(Quantity quantity, Heading column)
    {
        var hasKey = query.UnitKeys.TryGetValue(quantity, out var unit);
        var isSettled =
            (quantity != Quantity.Direction && column.Unit is not null)
            || source.Settings[hasKey ? unit.Key : "unit"] is not null
            || (!hasKey && IsChosen(quantity));
        var unknown = column.Remarks.FirstOrDefault(remark => !remark.IsUnderstood);
        if (!quantity.HasUnit || isSettled || unknown is null)
            return;
        source.Refuse(
            $"the remark '{MessageText.Shorten(unknown.Text)}' on '{column.Text}' is not understood. If it changes "
                + $"what the numbers mean, convert the column; else name {(hasKey ? "their unit" : "the column")}.",
            hasKey ? unit.Key : PartOf(quantity),
            hasKey ? unit.Usual : InYaml(column.Text)
        );
    }

    private InputException Ambiguous(Quantity quantity, Heading[] candidates)
    {
        var titles = MessageText.Quoted(candidates.Select(candidate => candidate.Text));
        var areAlike = candidates.DistinctBy(candidate => candidate.Text).Count() < candidates.Length;
        var how = areAlike ? $", by its number: {string.Join(" or ", candidates.Select(each => each.Index + 1))}" : "";
        var fault = source.File.Fault(
            $"the columns {titles} could each be the {quantity.Label}. Choose one with {KeyOf(quantity)}{how}."
        );
        return candidates is [var first, ..]
            ? fault.SettledBy(KeyOf(quantity), areAlike ? $"{first.Index + 1}" : InYaml(first.Text))
            : fault;
    }

    [GeneratedRegex(@"^\w([\w ./-]*\w)?$")]
    private static partial Regex PlainPattern();

    /// <summary>"°W", "deg S" or "west", but not "E/W".</summary>
    [GeneratedRegex(@"(?<![a-z/-])(deg(rees)?)?(w|s|west|south)$")]
    private static partial Regex WestOrSouthPattern();

    /// <summary>"d:m:s" or "deg min s", whose s is no south.</summary>
    [GeneratedRegex(@"(?<![a-z])m(m|in)?\W*s$")]
    private static partial Regex MinutesAndSecondsPattern();
}
