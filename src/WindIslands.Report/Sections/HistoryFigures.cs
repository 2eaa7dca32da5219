using OxyPlot;
using OxyPlot.Series;
using WindIslands.Farm;
using WindIslands.Report.Charts;
using WindIslands.Report.Markup;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Sections;

/// <summary>Charts with a line for each island by generation, and with migrations and growth marked.</summary>
internal sealed class HistoryFigures(HistoryRow[] history, MigrationRow[] migrations, IslandSchedule schedule)
{
    private const int MostRoundsMarked = 40;
    private const int MostImprovementsMarked = 400;
    private const int MostStepsListed = 8;

    /// <summary>For all the lines where the islands outnumber the colours. It darkens where they agree.</summary>
    private static readonly OxyColor FaintBlue = OxyColor.FromAColor(a: 70, Palette.Blue);

    private readonly ILookup<int, HistoryRow> _islands = history
        .OrderBy(row => row.Generation)
        .ToLookup(row => row.Island);

    /// <summary>The generations at which islands migrated.</summary>
    private readonly double[] _rounds = [.. migrations.Select(row => (double)row.Generation).Distinct()];

    private readonly MigrationRow[] _improvements = Array.FindAll(migrations, row => row.Improved);

    private bool HasColourPerIsland => _islands.Count <= Palette.Series.Length;

    public Html Convergence(string objectiveTitle)
    {
        var chart = Plot(objectiveTitle, row => row.BestObjective);
        chart.Add(ImprovementMarks());
        Html caption = $"{IslandLegend()}{MarksExplained()}{GrowthExplained()}";
        return Elements.Figure("Best layout of each island", chart.Draw("convergence"), caption);
    }

    public Html Diversity()
    {
        var chart = Plot("Diversity (m)", row => row.DiversityMetres);
        chart.StartYAtZero();
        Html caption = $"<p>How far an island's layouts lie from each other.</p>";
        return Elements.Figure("Diversity within each island", chart.Draw("diversity"), caption);
    }

    private Chart Plot(string title, Func<HistoryRow, double?> valueOf)
    {
        var chart = new Chart("Generation", title);
        chart.X.Minimum = 0;
        chart.X.MinimumMajorStep = 1;
        chart.X.ExtraGridlines = [.. EvenSample(_rounds, MostRoundsMarked)];
        chart.X.ExtraGridlineStyle = LineStyle.Dash;
        chart.X.ExtraGridlineColor = Palette.DashedLine;
        foreach (var step in schedule.Growth)
            chart.MarkX(step.Generation);
        foreach (var (index, island) in _islands.Index())
        {
            var known = island.Where(row => valueOf(row) is not null);
            var points = known.Select(row => new DataPoint(row.Generation, valueOf(row)!.Value));
            if (HasColourPerIsland)
                chart.AddLine(points, Palette.Series[index], thickness: 1.5);
            else
                chart.AddLine(points, FaintBlue, thickness: 1);
        }
        return chart;
    }

    private ScatterSeries ImprovementMarks()
    {
        var marks = new ScatterSeries
        {
            MarkerType = MarkerType.Diamond,
            MarkerSize = 2.5,
            MarkerFill = OxyColors.Black,
        };
        foreach (var migration in EvenSample(_improvements, MostImprovementsMarked))
        {
            // A long run's history is a sample, which may lack the very generation.
            var receiver = _islands[migration.To].LastOrDefault(row => row.Generation <= migration.Generation);
            if (receiver?.BestObjective is { } best)
                marks.Points.Add(new(migration.Generation, best));
        }
        return marks;
    }

    private Html IslandLegend()
    {
        if (!HasColourPerIsland)
            return Legend.Of((Palette.Blue, $"Each of {_islands.Count} islands"));
        var labels = _islands.Select((island, index) => index == 0 ? $"Island {island.Key}" : $"{island.Key}");
        return Legend.Of(Palette.Series.Zip(labels));
    }

    private Html? MarksExplained()
    {
        if (migrations.Length == 0)
            return null;
        var isSampled = _rounds.Length > MostRoundsMarked || _improvements.Length > MostImprovementsMarked;
        var sampling = isSampled ? " Only a sample is marked." : "";
        return $"<p>Dashed lines mark migrations, and diamonds those that improved an island.{sampling}</p>";
    }

    private Html? GrowthExplained()
    {
        if (schedule.Growth is [])
            return null;
        var steps = schedule
            .Growth.TakeLast(MostStepsListed)
            .Select(step => $"to {step.Islands:N0} at generation {step.Generation:N0}");
        var omitted = schedule.Growth.Length > MostStepsListed ? "in the end " : "";
        var (first, list) = (Plural.Of(schedule.First, "island"), string.Join(", ", steps));
        return $"<p>Upright solid lines mark where the ring grew from {first}: {omitted}{list}.</p>";
    }

    private static IEnumerable<T> EvenSample<T>(T[] all, int most)
    {
        var stride = (all.Length - 1) / most + 1;
        return all.Where((_, index) => index % stride == 0);
    }
}
