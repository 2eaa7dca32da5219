using System.Globalization;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using static WindIslands.Formats.Tables.Quantity;

namespace WindIslands.Formats.Features;

/// <summary>
/// Treats a GIS file's attributes as a table's columns, so that <c>where</c> and <c>columns</c> hold.
/// </summary>
internal static class FeatureAttributes
{
    private const int MostNames = 20_000;
    private const int ValuesShown = 20;

    private static readonly string[] Roles =
    [
        .. new[] { Name, Quantity.Type, HubHeight, Diameter, Setback, Limit, NightLimit, NightMode, Height }.Select(
            role => role.Label
        ),
    ];

    private static readonly TableQuery AnyColumns = new(_ => true, Remedy: "");

    /// <summary>The features that the study keeps, with what their attributes say of them.</summary>
    public static Feature[] Apply(Source source, FeatureRole role, IEnumerable<Feature> all)
    {
        Feature[] features = [.. all.Take(Limits.Vertices + 1)];
        if (features.Length > Limits.Vertices)
            throw source.File.Fault($"{Limits.Passed("features", Limits.Vertices)}. Clip it to the site.");

        var header = HeaderOf(source, features);
        foreach (var condition in Condition.AllOf(source))
            features = Kept(features, condition, header, source.File);

        var fields = new FeatureFields(source, role, header);
        var described = Array.ConvertAll(features, feature =>
            fields.Describe(
                feature,
                column => ValueOf(feature, column),
                column => NumberStyle.Point.Parse(ValueOf(feature, column))
            )
        );
        fields.Unread.Check();
        return described;
    }

    public static KeyValuePair<string, string> Of(string name, object? value) =>
        new(name, Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");

    private static Header HeaderOf(Source source, Feature[] features)
    {
        // The parts of one feature share their attributes.
        var attributes = features.Select(feature => feature.Attributes).Distinct().SelectMany(each => each);
        string[] names = [.. attributes.Select(attribute => attribute.Key).Distinct().Take(MostNames + 1)];
        if (names.Length > MostNames)
            throw source.File.Fault($"{Limits.Passed("kinds of attribute", MostNames)}. Export it with fewer.");

        foreach (var (role, title) in source.Settings["columns"]?.Entries.AsEnumerable() ?? [])
        {
            if (!Roles.Contains(role))
                throw title.Fault(
                    $"a feature's attribute has no role '{MessageText.Shorten(role)}'. {Suggestions.For(role, Roles)}"
                );
        }
        var header = Header.Of(source, AnyColumns, names);
        header.CheckChoices();
        return header;
    }

    private static Feature[] Kept(Feature[] features, Condition condition, Header header, InputFile file)
    {
        var column = header.ColumnOf(condition);

        var kept = Array.FindAll(features, feature => condition.IsMetBy(ValueOf(feature, column)));
        var seen = features.Select(feature => ValueOf(feature, column)).Distinct().Take(ValuesShown);
        return kept.Length > 0 ? kept : throw condition.NothingKept(file, seen);
    }

    private static string ValueOf(Feature feature, Heading column) =>
        Array.Find(feature.Attributes, attribute => attribute.Key == column.Text).Value ?? "";
}
