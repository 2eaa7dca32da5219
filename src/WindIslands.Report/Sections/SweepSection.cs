using OxyPlot;
using WindIslands.Formats.Results;
using WindIslands.Report.Charts;
using WindIslands.Report.Markup;
using WindIslands.Search.Objectives;

namespace WindIslands.Report.Sections;

/// <summary>Energy against area, for a site optimised at several scales.</summary>
internal static class SweepSection
{
    public static Html Of(SweepRow[] scales) =>
        $"""
            <section><h2>Energy against area</h2><div class="pair">
            {ChartFigure(scales)}
            {TableFigure(scales)}
            </div></section>
            """;

    /// <summary>The text, as a link to the scenario's own report if it has one.</summary>
    public static Html Link(SweepRow row, string text)
    {
        if (row.Folder is null)
            return $"{text}";

        var folder = string.Join('/', row.Folder.Split('/', '\\').Select(Uri.EscapeDataString));
        return $"""<a href="./{folder}/{ResultFiles.Report.Name}">{text}</a>""";
    }

    private static Html ChartFigure(SweepRow[] scales)
    {
        var fitting = scales.Where(row => row is { AepMwh: not null, AreaKm2: not null }).OrderBy(row => row.AreaKm2);
        var points = fitting.Select(row => new DataPoint(row.AreaKm2!.Value, row.AepMwh!.Value));
        var chart = new Chart("Site area (km²)", new ObjectiveAxis(EnergyObjective.Instance, hasCables: false).Title);
        var line = chart.AddLine(points, Palette.Blue, thickness: 2);
        line.MarkerType = MarkerType.Circle;
        return Elements.Figure("The best layout at each size", chart.Draw("sweep"));
    }

    private static Html TableFigure(SweepRow[] scales)
    {
        string[] header = ["Scale", "Area (km²)", "Turbines", "Energy (MWh)", "Wake loss"];
        Html caption = $"<p>A scale multiplies the site's lengths. Each links to its own report in this folder.</p>";
        return Elements.Figure("Scales", Elements.Table(header, scales.Select(Cells)), caption);
    }

    private static Html[] Cells(SweepRow row)
    {
        Html area = $"{row.AreaKm2:#,0.00#}";
        Html turbines = $"{row.Turbines:N0}";
        if (row.Folder is null)
            return [$"{row.Scale}", area, turbines, $"did not fit", $""];

        return
        [
            Link(row, $"{row.Scale}"),
            area,
            turbines,
            $"{row.AepMwh:N0}",
            $"{1 - row.Efficiency:0.00%;-0.00%;0.00%}",
        ];
    }
}
