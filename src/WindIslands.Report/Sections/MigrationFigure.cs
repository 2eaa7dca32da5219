using WindIslands.Farm;
using WindIslands.Report.Markup;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Sections;

/// <summary>How many migrants were sent, were taken in, and helped.</summary>
internal sealed class MigrationFigure(MigrationRow[] migrations, SearchSettings search)
{
    private const string Title = "What migration contributed";

    public Html Draw() =>
        migrations.Length == 0
            ? Elements.Figure(Title, body: null, $"<p>There was no migration: {WhyNone()}.</p>")
            : Elements.Figure(Title, Counts(), Caption());

    private string WhyNone() =>
        search switch
        {
            { Islands: 1, Growth: null } => "there was one island",
            { Migration.Direction: MigrationDirection.None } => "it was switched off",
            _ => $"the first was due after generation {FirstRound()}",
        };

    /// <summary>A lone island has nobody to send to.</summary>
    private int FirstRound()
    {
        var aloneUntil = search is { Islands: 1, Growth: [var first, ..] } ? first.Generation : 0;
        return (aloneUntil / search.Migration.Interval + 1) * search.Migration.Interval;
    }

    private Html Counts()
    {
        var sent = migrations.Sum(row => row.Sent);
        var accepted = migrations.Sum(row => row.Accepted);
        var improved = migrations.Count(row => row.Improved);
        Html[][] rows =
        [
            Row("Layouts sent", sent),
            Row("Taken in by the receiver", accepted, outOf: sent),
            Row("Migrations between two islands", migrations.Length),
            Row("Improved the receiver's best", improved, outOf: migrations.Length),
        ];
        return Elements.Table(["", "Count", "Share"], rows);
    }

    private static Html[] Row(string label, int count, int? outOf = null)
    {
        double? share = outOf is { } total ? count / Math.Max(1.0, total) : null;
        return [$"{label}", $"{count:N0}", $"{share:0%}"];
    }

    private Html Caption()
    {
        var interval = search.Migration.Interval;
        var last = migrations.LastOrDefault(row => row.Improved);
        var lastHelp = Html.If(
            last is not null,
            $"The last to improve an island came at generation {last?.Generation:N0}."
        );
        var lacksFirstRound = migrations[0].Generation > FirstRound();
        var sampling = Html.If(lacksFirstRound, $"In a run this long, the log keeps a sample of them.");
        return $"<p>Islands exchanged layouts every {Plural.Of(interval, "generation")}. {lastHelp} {sampling}</p>";
    }
}
