using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Report.Maps;
using WindIslands.Report.Markup;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Topics;

/// <summary>The ground's contours, and the line beyond which it is too steep.</summary>
internal sealed class TerrainReport(StoredResult result, Terrain terrain) : TopicReport
{
    private const int MostContours = 20;

    /// <summary>Metres between contours.</summary>
    private static readonly double[] Intervals = [1, 2, 5, 10, 20, 50, 100, 200, 500, 2000];

    private readonly (double Interval, double[] Levels) _contours = ContoursOf(terrain.Heights);

    public override Html Section =>
        $"""
            <section class="whole"><h2>Terrain</h2>
            <p>The turbines stand on ground that is {TerrainEntry.Under(result.Layout, terrain)}.
            A finer grid shows steeper slopes. The ground counts for slopes, sound and flicker. The wind feels it only through
            a resource grid, and wakes ignore it.</p></section>
            """;

    public override Html Keys =>
        $"{Elements.LegendKey("contour ground", $"Ground, every {_contours.Interval} m")}{Html.If(terrain.MaxSlope is not null, Elements.LegendKey("contour too-steep", $"Slope of {terrain.MaxSlope}°"))}";

    public static TopicReport? Of(StoredResult result) =>
        result.Study.Part<Terrain>() is { } terrain ? new TerrainReport(result, terrain) : null;

    public override MapLayers Layers(MapView view)
    {
        var heights = ContourLines
            .Of(view, terrain.Heights.At, _contours.Levels)
            .Zip(_contours.Levels, (strokes, level) =>
                Html.Of($"""<path class="contour ground" d="{strokes}"><title>{level} m</title></path>""")
            );
        var limit = terrain.MaxSlope is { } most
            ? Html.Of(
                $"""<path class="contour too-steep" d="{ContourLines.Of(view, terrain.Slopes().At, [most])[0]}"/>"""
            )
            : null;
        return new(OnGround: $"{heights}{limit}");
    }

    private static (double Interval, double[] Levels) ContoursOf(SurfaceGrid heights)
    {
        var known = heights.Values.Where(float.IsFinite).DefaultIfEmpty();
        var (least, most) = (known.Min(), known.Max());
        var interval = Intervals.First(metres => (most - least) / metres <= MostContours);
        var first = (Math.Floor(least / interval) + 1) * interval;
        return (interval, [.. Enumerable.Sequence(first, Math.Max(first, most), interval)]);
    }
}
