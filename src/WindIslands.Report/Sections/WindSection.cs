using WindIslands.Report.Markup;
using WindIslands.Report.Wind;

namespace WindIslands.Report.Sections;

/// <summary>The wind rose, and energy and loss by direction.</summary>
internal static class WindSection
{
    /// <param name="firstFigure">One more figure to open the section with.</param>
    public static Html Of(SectorRose rose, Html? firstFigure)
    {
        var byDirection = new DirectionFigures(rose);
        var columns = firstFigure is null ? "trio" : "pair";
        return $"""
            <section><h2>Wind</h2>
            <div class="{columns}">{firstFigure}{new RoseFigure(rose).Draw()}
            {byDirection.Energy()}
            {byDirection.WakeLoss()}</div></section>
            """;
    }
}
