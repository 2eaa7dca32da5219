using OxyPlot;
using OxyPlot.Series;
using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Search.Islands;

namespace WindIslands.Report;

/// <summary>How the islands converged, and what migration did for them.</summary>
internal static class SearchSection
{
    private const int MostRoundsMarked = 40,
        MostImprovementsMarked = 400;

    public static Html? Of(StoredResult result)
    {
        if (result.History.Length == 0)
            return null;
        var islands = result.History.OrderBy(row => row.Generation).ToLookup(row => row.Island);
        var best = Plot(result, islands, Chart.TitleOf(result.Study.Objectives[0]), row => row.BestObjective);
        best.Add(Improvements(result.Migrations, islands));
        var diversity = Plot(result, islands, "Diversity (m)", row => row.DiversityMetres);
        (diversity.Y.Minimum, diversity.Y.AbsoluteMinimum) = (0, 0);

        var keys =
            islands.Count <= Chart.Colours.Length
                ? islands.Select((island, i) => (Chart.Colours[i], $"{(i == 0 ? "Island " : "")}{island.Key}"))
                : [(Chart.Blue, $"Each of {islands.Count} islands")];
        var isThinned =
            result.Migrations.DistinctBy(row => row.Generation).Count() > MostRoundsMarked
            || result.Migrations.Count(row => row.Improved) > MostImprovementsMarked;
        var marks = Html.If(
            result.Migrations.Length > 0,
            $"""
            <p>Dashed lines mark migrations, and diamonds those that improved an island.{(
                isThinned ? " Only a sample is marked." : ""
            )}</p>
            """
        );
        return $"""
            <section><h2>Search</h2><div class="trio">
            {Html.Figure("Best layout of each island", best.Draw("convergence"), $"{Chart.Legend(keys)}{marks}")}
            {Html.Figure(
                "Diversity within each island",
                diversity.Draw("diversity"),
                $"<p>How far an island's layouts lie from each other.</p>"
            )}
            {Contribution(result)}</div></section>
            """;
    }

    private static Chart Plot(
        StoredResult result,
        ILookup<int, HistoryRow> islands,
        string title,
        Func<HistoryRow, double?> value
    )
    {
        var chart = new Chart("Generation", title);
        (chart.X.Minimum, chart.X.MinimumMajorStep) = (0, 1);
        chart.X.ExtraGridlines =
        [
            .. Thinned([.. result.Migrations.Select(row => (double)row.Generation).Distinct()], MostRoundsMarked),
        ];
        (chart.X.ExtraGridlineStyle, chart.X.ExtraGridlineColor) = (LineStyle.Dash, OxyColor.Parse("#b4bec8"));
        var isFew = islands.Count <= Chart.Colours.Length;
        foreach (var (i, island) in islands.Index())
        {
            var points = island
                .Where(row => value(row) is not null)
                .Select(row => new DataPoint(row.Generation, value(row)!.Value));
            chart.AddLine(points, isFew ? Chart.Colours[i] : OxyColor.FromAColor(70, Chart.Blue), isFew ? 1.5 : 1);
        }
        return chart;
    }

    private static ScatterSeries Improvements(MigrationRow[] migrations, ILookup<int, HistoryRow> islands)
    {
        var marks = new ScatterSeries
        {
            MarkerType = MarkerType.Diamond,
            MarkerSize = 2.5,
            MarkerFill = OxyColors.Black,
        };
        foreach (var migration in Thinned(Array.FindAll(migrations, row => row.Improved), MostImprovementsMarked))
        {
            if (
                islands[migration.To].LastOrDefault(row => row.Generation <= migration.Generation)?.BestObjective is
                { } value
            )
                marks.Points.Add(new(migration.Generation, value));
        }
        return marks;
    }

    private static Html Contribution(StoredResult result)
    {
        const string Title = "What migration contributed";
        var (rows, settings) = (result.Migrations, result.Study.Search);
        if (rows.Length == 0)
        {
            var reason =
                settings.Islands == 1 ? "there was one island"
                : settings.Migration.Direction == Search.Studies.MigrationDirection.None ? "it was switched off"
                : $"the first was due after generation {settings.Migration.Interval}";
            return Html.Figure(Title, $"", $"<p>There was no migration: {reason}.</p>");
        }

        var (sent, accepted, improved) = (
            rows.Sum(row => row.Sent),
            rows.Sum(row => row.Accepted),
            Array.FindAll(rows, row => row.Improved)
        );
        var table = Html.Table(
            ["", "Count", "Share"],
            [
                [$"Layouts sent", $"{sent:N0}", $""],
                [$"Taken in by the receiver", $"{accepted:N0}", $"{accepted / Math.Max(1.0, sent):0%}"],
                [$"Migrations between two islands", $"{rows.Length:N0}", $""],
                [
                    $"Improved the receiver's best",
                    $"{improved.Length:N0}",
                    $"{(double)improved.Length / rows.Length:0%}",
                ],
            ]
        );
        var last = Html.If(
            improved.Length > 0,
            $"The last to improve an island came at generation {improved.LastOrDefault()?.Generation:N0}."
        );
        var sampled = Html.If(
            rows[0].Generation > settings.Migration.Interval,
            $"In a run this long, the log keeps a sample of them."
        );
        return Html.Figure(
            Title,
            table,
            $"<p>Islands exchanged layouts every {Plural.Of(settings.Migration.Interval, "generation")}. {last} {sampled}</p>"
        );
    }

    private static IEnumerable<T> Thinned<T>(T[] all, int most) =>
        all.Where((_, i) => i % ((all.Length - 1) / most + 1) == 0);
}
