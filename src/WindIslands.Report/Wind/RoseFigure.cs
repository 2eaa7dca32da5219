using WindIslands.Farm.Layouts;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Wind;

/// <summary>The wind rose: a petal for each sector, banded by speed, over rings that mark shares of the year.</summary>
internal sealed class RoseFigure
{
    // In units of the drawing.
    private const double Radius = 125;
    private const double CompassRadius = Radius + 14;
    private const double LabelClearance = 6;

    private const int MostRings = 4;
    private const double RoundingError = 1e-9;

    /// <summary>Half a petal's width, as a share of its sector's.</summary>
    private const double HalfPetal = 0.45;

    /// <summary>A petal within so many degrees of a line of labels may lie under them.</summary>
    private const double LabelSpread = 25;

    private const int RightAngle = 90;

    private static readonly double[] RingSteps = [0.01, 0.02, 0.05, 0.1, 0.25];
    private static readonly int[] Diagonals = [45, 135, 225, 315];

    private readonly SectorRose _rose;
    private readonly double _sharePerRing;
    private readonly int _rings;

    /// <summary>Units of the drawing for the whole year.</summary>
    private readonly double _scale;

    public RoseFigure(SectorRose rose)
    {
        _rose = rose;
        var largestShare = rose.Sectors.Max(sector => sector.Share);
        _sharePerRing = RingSteps.FirstOrDefault(step => MostRings * step >= largestShare, RingSteps[^1]);
        _rings = Math.Max(1, (int)Math.Ceiling(largestShare / _sharePerRing - RoundingError));
        _scale = Radius / (_rings * _sharePerRing);
    }

    public Html Draw()
    {
        var rings = Enumerable.Range(1, _rings).Select(Ring);
        var compass = "NESW".Select((letter, i) => Label(Toward(RightAngle * i, CompassRadius), $"{letter}"));
        Html drawing = $"""
            <svg class="chart rose" viewBox="-200 -150 400 300" role="img" aria-label="Wind rose">
            <g class="rings">{rings}<path d="M0-{Radius}V{Radius}M-{Radius} 0H{Radius}"/></g>
            {_rose.Sectors.Select(Petal)}{RingLabels()}{compass}</svg>
            """;

        Html legend = $"""<div class="legend">{SpeedClassIndices().Select(SpeedKey)}</div>""";
        Html caption = $"{legend}<p>The share of the year for which the wind comes from each sector.</p>";
        return Elements.Figure("Wind rose", drawing, caption);
    }

    private double RadiusOf(int ring) => ring * _sharePerRing * _scale;

    private Html Ring(int ring) => $"""<circle r="{RadiusOf(ring):0.#}"/>""";

    /// <summary>On the diagonal with the shortest petals: the outermost ring's, and any others clear of them.</summary>
    private IEnumerable<Html> RingLabels()
    {
        var bearing = Diagonals.MinBy(LargestShareNear);
        var clearRadius = LargestShareNear(bearing) * _scale + LabelClearance;
        for (var ring = 1; ring <= _rings; ring++)
        {
            if (ring == _rings || RadiusOf(ring) > clearRadius)
                yield return Label(Toward(bearing, RadiusOf(ring)), $"{ring * _sharePerRing:0%}");
        }
    }

    private double LargestShareNear(int bearing) =>
        _rose.Sectors.Max(sector => Math.Abs(sector.Direction - bearing) <= LabelSpread ? sector.Share : 0);

    private Html Petal(SectorTotals sector)
    {
        // Each wedge starts at the centre, so the longest is drawn first.
        var occurring = SpeedClassIndices().Where(speedClass => sector.SharesBySpeed[speedClass] > 0);
        var wedges = occurring.Reverse().Select(speedClass => Wedge(sector, speedClass));
        Html title = $"{sector.Direction:0.#}°: {sector.Share:0.0%} of the year, mean {sector.MeanSpeed:0.0} m/s";
        return $"<g><title>{title}</title>{wedges}</g>";
    }

    private Html Wedge(SectorTotals sector, int speedClass)
    {
        var radius = sector.SharesBySpeed[..(speedClass + 1)].Sum() * _scale;
        var halfWidth = HalfPetal * _rose.Width;
        var from = Toward(sector.Direction - halfWidth, radius);
        var to = Toward(sector.Direction + halfWidth, radius);
        Html arc = $"A{radius:0.#} {radius:0.#} 0 0 1 {to.X:0.#} {to.Y:0.#}";
        return $"""<path class="{ColourOf(speedClass)}" d="M0 0L{from.X:0.#} {from.Y:0.#}{arc}Z"/>""";
    }

    private static IEnumerable<int> SpeedClassIndices() => Enumerable.Range(0, SectorRose.SpeedClasses.Length);

    /// <summary>The speed classes are spread over the whole ramp.</summary>
    private static string ColourOf(int speedClass) =>
        ColourRamp.CssClass(speedClass * (ColourRamp.Steps - 1) / (SectorRose.SpeedClasses.Length - 1));

    private static Html SpeedKey(int speedClass)
    {
        var ends = SectorRose.SpeedClasses;
        var isLast = speedClass == ends.Length - 1;
        var speeds = isLast ? $"{ends[speedClass]}+ m/s" : $"{ends[speedClass]}–{ends[speedClass + 1]}";
        return Elements.LegendKey(ColourOf(speedClass), speeds);
    }

    private static Html Label(Point at, string text) => $"""<text x="{at.X:0.#}" y="{at.Y:0.#}">{text}</text>""";

    /// <summary>The point of the drawing, whose y runs down, at a compass bearing from the centre.</summary>
    private static Point Toward(double bearing, double distance) =>
        Point.Unit(double.DegreesToRadians(bearing - RightAngle)) * distance;
}
