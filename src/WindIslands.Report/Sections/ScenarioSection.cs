using OxyPlot;
using WindIslands.Formats.Results;
using WindIslands.Report.Charts;
using WindIslands.Report.Markup;
using WindIslands.Search.Objectives;

namespace WindIslands.Report.Sections;

/// <summary>A sweep's scenarios side by side: a table, and a chart of each figure.</summary>
internal static class ScenarioSection
{
    public static Html Of(SweepRow[] rows, bool hasCables)
    {
        Objective[] figures = [EnergyObjective.Instance, .. SweepRow.FiguresOf(rows)];
        var charted = figures.Where(objective => rows.Any(row => row.ValueOf(objective) is not null));
        return $"""
            <section><h2>Scenarios</h2>
            {TableFigure(rows, figures, hasCables)}
            <div class="trio">{charted.Select(objective => ChartFigure(rows, objective, hasCables))}</div>
            </section>
            """;
    }

    private static Html TableFigure(SweepRow[] rows, Objective[] figures, bool hasCables)
    {
        string[] siteHeader = rows.Any(row => row.Scale != 1) ? ["Scale", "Area (km²)"] : [];
        string[] countHeader = SweepRow.NameTheirCounts(rows) ? [] : ["Turbines"];
        string[] header =
        [
            "Scenario",
            .. rows[0].Settings.Select(setting => setting.Key),
            .. siteHeader,
            .. countHeader,
            .. figures.Select(objective => new ObjectiveAxis(objective, hasCables).Title),
            "Wake loss",
            "Generations",
            "State",
        ];

        var best = figures.ToDictionary(objective => objective, objective => Best(rows, objective));
        Html table = $"""<div class="scrolling" tabindex="0">{Elements.Table(header, rows.Select(Cells))}</div>""";
        return Elements.Figure("The best layout of each", table, Caption(rows));

        Html[] Cells(SweepRow row, int index)
        {
            Html[] site = siteHeader is [] ? [] : [$"{row.Scale}", $"{row.AreaKm2:#,0.00#}"];
            return
            [
                Link(row, $"{index + 1}"),
                .. row.Settings.Select(Html (setting) => $"{setting.Value}"),
                .. site,
                .. countHeader.Select(Html (_) => $"{row.Turbines:N0}"),
                .. figures.Select(objective => FigureCell(row.ValueOf(objective), best[objective])),
                $"{1 - row.Efficiency:0.00%;-0.00%;0.00%}",
                $"{row.Generations:N0}",
                $"{row.StateName}",
            ];
        }
    }

    /// <summary>The text, as a link to the scenario's own report if it has one.</summary>
    private static Html Link(SweepRow row, string text)
    {
        if (row.Folder is null)
            return $"{text}";

        var folder = string.Join('/', row.Folder.Split('/', '\\').Select(Uri.EscapeDataString));
        return $"""<a href="./{folder}/{ResultFiles.Report.Name}">{text}</a>""";
    }

    private static double? Best(SweepRow[] rows, Objective objective) =>
        rows.Select(row => row.ValueOf(objective))
            .Where(value => value is not null)
            .MinBy(value => objective.ToMinimise(value!.Value));

    private static Html FigureCell(double? value, double? best)
    {
        const double LeastWhole = 1000;
        if (value is not { } number)
            return $"";

        var text = Math.Abs(number) >= LeastWhole ? $"{number:N0}" : $"{number:G5}";
        return value == best ? (Html)$"<b>{text}</b>" : (Html)$"{text}";
    }

    private static Html Caption(SweepRow[] rows)
    {
        List<string> remarks = ["Each number links to that scenario's own report. The best of each figure is in bold."];
        if (rows.Where(row => row.Folder is not null).DistinctBy(row => row.Generations).Count() > 1)
            remarks.Add("The searches differ in length, which can explain a small difference between scenarios.");

        foreach (var (index, row) in rows.Index().Where(entry => entry.Item.Note is not null))
            remarks.Add($"Scenario {index + 1}: {row.Note}");

        return $"{remarks.Select(Html (remark) => $"<p>{remark}</p>")}";
    }

    private static Html ChartFigure(SweepRow[] rows, Objective objective, bool hasCables)
    {
        const int MostTicks = 12;
        var points = rows.Index()
            .Where(entry => entry.Item.ValueOf(objective) is not null)
            .Select(entry => new DataPoint(entry.Index + 1, entry.Item.ValueOf(objective)!.Value));

        var chart = new Chart("Scenario", new ObjectiveAxis(objective, hasCables).Title);
        (chart.X.Minimum, chart.X.Maximum) = (0.5, rows.Length + 0.5);
        chart.X.MajorStep = Math.Ceiling((double)rows.Length / MostTicks);
        var dots = chart.AddLine(points, Palette.Blue, thickness: 0);
        (dots.LineStyle, dots.MarkerType) = (LineStyle.None, MarkerType.Circle);
        return Elements.Figure(objective.TitleWith(hasCables), chart.Draw($"sweep-{objective.Name}"));
    }
}
