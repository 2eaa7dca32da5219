using OxyPlot;
using WindIslands.Formats.Results;

namespace WindIslands.Report;

/// <summary>Energy against area, for a site optimised at several scales.</summary>
internal static class SweepSection
{
    /// <param name="shown">The scale whose result fills the rest of the page.</param>
    public static Html Of(SweepRow[] rows, SweepRow? shown)
    {
        var chart = new Chart("Site area (km²)", "Energy (MWh a year)");
        var points = rows.Where(row => row.AepMwh is not null)
            .Select(row => new DataPoint(row.AreaKm2, row.AepMwh!.Value));
        chart.AddLine(points.OrderBy(point => point.X), Chart.Blue, 2).MarkerType = MarkerType.Circle;
        var table = Html.Table(["Scale", "Area (km²)", "Turbines", "Energy (MWh)", "Wake loss"], rows.Select(Cells));
        return $"""
            <section><h2>Energy against area</h2><div class="pair">
            {Html.Figure("The best layout at each size", chart.Draw("sweep"), $"")}
            {Html.Figure(
                "Scales",
                table,
                $"<p>A scale multiplies the site's lengths. Each links to its own report in this folder.</p>"
            )}
            </div></section>{Html.If(shown is not null, $"<h2>The result at scale {shown?.Scale}</h2>")}
            """;
    }

    private static Html[] Cells(SweepRow row)
    {
        if (row.Folder is null)
            return [$"{row.Scale}", $"{row.AreaKm2:#,0.00#}", $"{row.Turbines:N0}", $"did not fit", $""];
        var link = string.Join('/', row.Folder.Split('/', '\\').Select(Uri.EscapeDataString));
        return
        [
            $"""<a href="./{link}/{ResultFiles.Report.Name}">{row.Scale}</a>""",
            $"{row.AreaKm2:#,0.00#}",
            $"{row.Turbines:N0}",
            $"{row.AepMwh:N0}",
            $"{1 - row.Efficiency:0.00%}",
        ];
    }
}
