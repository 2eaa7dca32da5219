using OxyPlot;
using OxyPlot.Series;
using WindIslands.Farm.Sites;

namespace WindIslands.Report;

/// <summary>The wind rose, and energy and loss by direction.</summary>
internal static class WindCharts
{
    private const double RoseRadius = 125;

    private static readonly double[] RingSteps = [0.01, 0.02, 0.05, 0.1, 0.25];

    public static Html Figures(SectorRose rose)
    {
        var energy = ByDirection(
            rose,
            "MWh a year",
            (sector => sector.GrossMwh, Chart.Orange),
            (sector => sector.NetMwh, Chart.Blue)
        );
        var loss = ByDirection(rose, "Wake loss (%)", (sector => 100 * sector.Loss, Chart.Orange));
        return $"""
            {Rose(rose)}
            {Html.Figure(
                "Energy by direction",
                energy.Draw("energy"),
                Chart.Legend((Chart.Blue, "Produced"), (Chart.Orange, "Lost to wakes"))
            )}
            {Html.Figure(
                "Loss by direction",
                loss.Draw("loss"),
                $"<p>The share of each {rose.Width:0.#}° sector's energy that wakes take.</p>"
            )}
            """;
    }

    private static Chart ByDirection(
        SectorRose rose,
        string title,
        params (Func<RoseSector, double> Value, OxyColor Colour)[] layers
    )
    {
        var chart = new Chart("Wind from (°)", title);
        (chart.X.Minimum, chart.X.Maximum) = (
            -rose.Width / 2,
            Math.Max(360, rose.Sectors[^1].Direction + rose.Width / 2)
        );
        (chart.X.MajorStep, chart.Y.Minimum, chart.Y.MinimumRange, chart.Y.AbsoluteMinimum) = (90, 0, 0.1, 0);
        var half = 0.42 * rose.Width;
        foreach (var (value, colour) in layers)
        {
            var bars = new RectangleBarSeries
            {
                FillColor = colour,
                StrokeThickness = 0,
                LabelFormatString = null,
            };
            foreach (var sector in rose.Sectors)
                bars.Items.Add(new(sector.Direction - half, 0, sector.Direction + half, value(sector)));
            chart.Add(bars);
        }
        return chart;
    }

    private static Html Rose(SectorRose rose)
    {
        var largest = rose.Sectors.Max(sector => sector.Share);
        var step = RingSteps.FirstOrDefault(each => 4 * each >= largest, RingSteps[^1]);
        var rings = Math.Max(1, (int)Math.Ceiling(largest / step - 1e-9));
        var scale = RoseRadius / (rings * step);
        var classes = SectorRose.SpeedClasses;
        var circles = Enumerable
            .Range(1, rings)
            .Select(ring => Html.Of($"""<circle r="{ring * step * scale:0.#}"/>"""));
        var (bearing, reach) = Clearest(rose);
        var labels = Enumerable
            .Range(1, rings)
            .Where(ring => ring == rings || ring * step * scale > reach * scale + 6)
            .Select(ring => Label(Toward(bearing, ring * step * scale), $"{ring * step:0%}"));
        var compass = "NESW".Select((letter, i) => Label(Toward(90 * i, RoseRadius + 14), $"{letter}"));
        var keys = classes.Select(
            (least, i) =>
                Html.Of(
                    $"""<span><i class="c{2 * i}"></i>{least}{(i + 1 < classes.Length ? $"–{classes[i + 1]}" : "+ m/s")}</span>"""
                )
        );
        return Html.Figure(
            "Wind rose",
            $"""
            <svg class="chart rose" viewBox="-200 -150 400 300" role="img" aria-label="Wind rose">
            <g class="rings">{circles}<path d="M0-{RoseRadius}V{RoseRadius}M-{RoseRadius} 0H{RoseRadius}"/></g>
            {rose.Sectors.Select(sector => Petal(sector, 0.45 * rose.Width, scale))}{labels}{compass}</svg>
            """,
            $"""<div class="legend">{keys}</div><p>The share of the year for which the wind comes from each sector.</p>"""
        );
    }

    /// <summary>The diagonal with the shortest petals, where the rings' labels hide least, and how far those petals reach.</summary>
    private static (int Bearing, double Share) Clearest(SectorRose rose) =>
        Enumerable
            .Range(0, 4)
            .Select(quarter => 45 + 90 * quarter)
            .Select(bearing =>
                (bearing, Share: rose.Sectors.Max(each => Math.Abs(each.Direction - bearing) <= 25 ? each.Share : 0))
            )
            .MinBy(diagonal => diagonal.Share);

    private static Html Petal(RoseSector sector, double halfWidth, double scale)
    {
        var wedges = Enumerable
            .Range(0, sector.Shares.Length)
            .Reverse()
            .Where(i => sector.Shares[i] > 0)
            .Select(i =>
            {
                var r = sector.Shares[..(i + 1)].Sum() * scale;
                var (from, to) = (Toward(sector.Direction - halfWidth, r), Toward(sector.Direction + halfWidth, r));
                return Html.Of(
                    $"""<path class="c{2 * i}" d="M0 0L{from.X:0.#} {from.Y:0.#}A{r:0.#} {r:0.#} 0 0 1 {to.X:0.#} {to.Y:0.#}Z"/>"""
                );
            });
        return $"<g><title>{sector.Direction:0.#}°: {sector.Share:0.0%} of the year, mean {sector.MeanSpeed:0.0} m/s</title>{wedges}</g>";
    }

    private static Html Label(Point at, string text) => $"""<text x="{at.X:0.#}" y="{at.Y:0.#}">{text}</text>""";

    private static Point Toward(double bearing, double distance) =>
        Point.Unit(double.DegreesToRadians(bearing - 90)) * distance;
}
