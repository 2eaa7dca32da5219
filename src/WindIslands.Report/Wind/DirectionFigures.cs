using OxyPlot;
using OxyPlot.Series;
using WindIslands.Report.Charts;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Wind;

/// <summary>Bar charts of energy and of wake loss by the wind's direction.</summary>
internal sealed class DirectionFigures(SectorRose rose)
{
    /// <summary>Half a bar's width, as a share of its sector's.</summary>
    private const double HalfBar = 0.42;

    private const double DegreesPerTick = 90;

    /// <summary>Keeps the rounding errors of a farm without wakes from filling the chart.</summary>
    private const double LeastRange = 0.1;

    public Html Energy()
    {
        // The net energy is drawn over the gross, so what still shows of that is the loss.
        var chart = NewChart("MWh a year");
        chart.Add(Bars(Palette.Orange, sector => sector.GrossMwh));
        chart.Add(Bars(Palette.Blue, sector => sector.NetMwh));
        var legend = Legend.Of((Palette.Blue, "After wakes"), (Palette.Orange, "Lost to wakes"));
        return Elements.Figure("Energy by direction", chart.Draw("energy"), legend);
    }

    public Html WakeLoss()
    {
        var chart = NewChart("Wake loss (%)");
        chart.Add(Bars(Palette.Orange, sector => 100 * sector.WakeLoss));
        Html caption = $"<p>The share of each {rose.Width:0.#}° sector's energy that wakes take.</p>";
        return Elements.Figure("Loss by direction", chart.Draw("loss"), caption);
    }

    private Chart NewChart(string title)
    {
        var chart = new Chart("Wind from (°)", title);
        chart.X.Minimum = -rose.Width / 2;
        chart.X.Maximum = Math.Max(SectorRose.FullCircle, rose.Sectors[^1].Direction + rose.Width / 2);
        chart.X.MajorStep = DegreesPerTick;
        chart.Y.MinimumRange = LeastRange;
        chart.StartYAtZero();
        return chart;
    }

    private RectangleBarSeries Bars(OxyColor colour, Func<SectorTotals, double> heightOf)
    {
        var bars = new RectangleBarSeries
        {
            FillColor = colour,
            StrokeThickness = 0,
            LabelFormatString = null,
        };
        var halfWidth = HalfBar * rose.Width;
        foreach (var sector in rose.Sectors)
            bars.Items.Add(new(sector.Direction - halfWidth, 0, sector.Direction + halfWidth, heightOf(sector)));
        return bars;
    }
}
