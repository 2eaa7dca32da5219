using WindIslands.Formats.Comparisons;
using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Report.Maps;
using WindIslands.Report.Markup;
using WindIslands.Report.Topics;

namespace WindIslands.Report;

/// <summary>The page of <c>compare</c>: B's map with the changes from A, and the figures of both.</summary>
internal static class ComparisonPage
{
    /// <param name="names">Of the two folders, with no path.</param>
    public static string Text(ResultComparison comparison, StoredResult b, (string A, string B) names)
    {
        // B's own starting layout, front and revision would be taken for A.
        var shown = b with { Front = [], Headline = b.Headline with { StartingAepMwh = null } };
        var changes = new ChangeReport(comparison, b.Study.Frame);
        TopicReport[] topics =
        [
            changes,
            .. ReportPage
                .Topics.Select(of => of(shown))
                .OfType<TopicReport>()
                .Where(topic => topic is not ChangeReport),
        ];
        var map = new LayoutMap(shown, new(shown, topics), topics);
        var notes = comparison.Notes.Select(note => Html.Of($"""<p class="lead">{note}</p>"""));
        Html content = $"""
            <p class="lead">A is {names.A} ({comparison.A.Name}). B is {names.B} ({comparison.B.Name}), which the map shows.</p>
            <p><b>{ChangeText.Counts(comparison)}.</b></p>{notes}
            <section><h2>Changes</h2><div class="pair">{map.Figure()}
            <div>{Elements.Figure("Figures", changes.Figures("A", "B"))}{changes.List}</div></div></section>
            <section><h2>Inputs and assumptions</h2><p>{comparison.InputsInWords()}</p>{Assumptions(
                comparison
            )}</section>
            """;
        return ReportPage.Page($"From {names.A} to {names.B}", content).ToString();
    }

    private static Html? Assumptions(ResultComparison comparison)
    {
        var rows = comparison.AssumptionsChanged.Select(each =>
            new Html?[] { $"{each.Key}", $"{each.A ?? "not assumed"}", $"{each.B ?? "not assumed"}" }
        );
        return Html.If(
            comparison.AssumptionsChanged.Length > 0,
            $"""<div class="worded">{Elements.Table(["Assumption", "A", "B"], rows)}</div>"""
        );
    }
}
