using OxyPlot;
using WindIslands.Formats.Results;
using WindIslands.Report.Charts;
using WindIslands.Report.Markup;
using WindIslands.Search.Objectives;

namespace WindIslands.Report.Sections;

/// <summary>A sweep's scenarios side by side: a table, and a chart of each figure.</summary>
internal sealed class ScenarioSection(SweepRow[] rows, bool hasCables)
{
    public Html Draw()
    {
        Objective[] objectives = [EnergyObjective.Instance, .. SweepRow.FiguresOf(rows)];
        var figures = Array.ConvertAll(objectives, objective => new SweepFigures(rows, objective, hasCables));
        var charts = figures.Zip(objectives, (column, objective) => ChartFigure(column, $"sweep-{objective.Name}"));
        return $"""
            <section><h2>Scenarios</h2>
            {TableFigure(figures)}
            <div class="trio">{charts}</div>
            </section>
            """;
    }

    private Html TableFigure(SweepFigures[] figures)
    {
        var (hasScales, hasCounts) = (rows.Any(row => row.Scale != 1), !SweepRow.NameTheirCounts(rows));
        string?[] header =
        [
            "Scenario",
            .. rows[0].Settings.Select(setting => setting.Key),
            hasScales ? "Scale" : null,
            hasScales ? "Area (km²)" : null,
            hasCounts ? "Turbines" : null,
            .. figures.Select(column => column.Heading),
            "Wake loss",
            "Generations",
            "State",
        ];

        Html table = $"""<div class="scrolling" tabindex="0">{Elements.Table(header, rows.Select(Cells))}</div>""";
        return Elements.Figure("The best layout of each", table, Caption());

        Html?[] Cells(SweepRow row, int index) =>
            [
                Link(row, $"{index + 1}"),
                .. row.Settings.Select(Html (setting) => $"{setting.Value}"),
                Html.If(hasScales, $"{row.Scale}"),
                Html.If(hasScales, $"{row.AreaKm2:#,0.00#}"),
                Html.If(hasCounts, $"{row.Turbines:N0}"),
                .. figures.Select(column =>
                    column.IsBest(row) ? Html.Of($"<b>{column.CellOf(row)}</b>") : Html.Of($"{column.CellOf(row)}")
                ),
                $"{1 - row.Efficiency:0.00%;-0.00%;0.00%}",
                $"{row.Generations:N0}",
                $"{row.StateInWords}",
            ];
    }

    /// <summary>The text, as a link to the scenario's own report if it has one.</summary>
    private static Html Link(SweepRow row, string text)
    {
        if (row.Folder is null)
            return $"{text}";

        var folder = string.Join('/', row.Folder.Split('/', '\\').Select(Uri.EscapeDataString));
        return $"""<a href="./{folder}/{ResultFiles.Report.Name}">{text}</a>""";
    }

    private Html Caption()
    {
        List<string> remarks =
        [
            "Each number links to that scenario's own report. Of those that were searched, the best of each figure is in bold.",
        ];
        if (rows.Where(row => row.Folder is not null).DistinctBy(row => row.Generations).Count() > 1)
            remarks.Add("The searches differ in length, which can explain a small difference between scenarios.");

        foreach (var (index, row) in rows.Index().Where(entry => entry.Item.Note is not null))
            remarks.Add($"Scenario {index + 1}: {row.Note}");

        return $"{remarks.Select(Html (remark) => $"<p>{remark}</p>")}";
    }

    /// <returns>Null where no scenario has that figure.</returns>
    private Html? ChartFigure(SweepFigures column, string id)
    {
        const int MostTicks = 12;
        var points = rows.Index()
            .Where(entry => column.ValueOf(entry.Item) is not null)
            .Select(entry => new DataPoint(entry.Index + 1, column.ValueOf(entry.Item)!.Value));
        if (!points.Any())
            return null;

        var chart = new Chart("Scenario", column.Heading);
        (chart.X.Minimum, chart.X.Maximum) = (0.5, rows.Length + 0.5);
        chart.X.MajorStep = Math.Ceiling((double)rows.Length / MostTicks);
        var dots = chart.AddLine(points, Palette.Blue, thickness: 0);
        (dots.LineStyle, dots.MarkerType) = (LineStyle.None, MarkerType.Circle);
        return Elements.Figure(column.Title, chart.Draw(id));
    }
}
