using WindIslands.Formats.Results;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Sections;

/// <summary>Every model choice, default and inference in force.</summary>
internal static class AssumptionsSection
{
    public static Html Of(ResultDocument headline)
    {
        var assumptions = headline.Assumptions.OrderBy(assumption => assumption.Key, StringComparer.Ordinal);
        return $"""
            <section><h2>Assumptions</h2><dl class="assumptions">
            {assumptions.Select(Entry)}</dl></section>
            """;
    }

    private static Html Entry(KeyValuePair<string, string> assumption)
    {
        // A long key may break at its dots.
        var parts = assumption.Key.Split('.').Select(part => Html.Of($"<wbr>{part}"));
        return $"<div><dt>{Html.Join(".", parts)}</dt><dd>{assumption.Value}</dd></div>\n";
    }
}
