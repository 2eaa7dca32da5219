using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Topics;

/// <summary>Gives the receptors that are areas, such as houses, points along their walls.</summary>
/// <param name="site">The boundary, or what stands in for it.</param>
/// <param name="rule">What such a receptor has, of those points.</param>
internal sealed class BuildingOutlines(Shape[] site, string rule, Reading reading)
{
    /// <summary>Between two points so far apart, a turbine 300 m off is no more than 0.01 dB louder than at them.</summary>
    private const double LongestStep = 25;

    /// <summary>In metres, across its corners.</summary>
    private const double LargestBuilding = 500;

    private int _points;

    /// <param name="receptor">In the study's metres.</param>
    /// <returns>Its middle, and no outline where it is a point.</returns>
    public (Point Position, Point[]? Outline) PlaceOf(Feature receptor, string name, SiteLayer layer)
    {
        if (receptor.Kind != ShapeKind.Polygon)
            return (receptor.Position, null);
        Point[] corners = [.. receptor.Parts[0].Distinct()];
        var bounds = Bounds.Around(corners);
        if (bounds.Size.Length() > LargestBuilding && layer.Settings["where"] is null && IsNoHome(bounds, layer))
            throw layer.Fault(
                $"its area {MessageText.Shorten(name)} is {bounds.Size.Length():0} m across, so it may be the site "
                    + $"and no place where people live. Choose the receptors with {layer.Key}.where."
            );

        Point[] outline = [.. PointsAlong(corners).Take(Limits.ReceptorPoints + 1)];
        if ((_points += outline.Length) > Limits.ReceptorPoints)
            throw layer.Fault($"{Limits.Passed("points along outlines", Limits.ReceptorPoints)}. Keep the nearest.");
        reading.Assume(layer.Key, $"an area has {rule} on its outline");
        return (bounds.Centre, outline);
    }

    private static IEnumerable<Point> PointsAlong(Point[] corners) =>
        from wall in corners.Select((corner, i) => new Edge(corner, corners[(i + 1) % corners.Length]))
        let steps = Math.Max(1, (int)Math.Ceiling(wall.From.DistanceTo(wall.To) / LongestStep))
        from step in Enumerable.Range(0, steps)
        select wall.At((double)step / steps);

    /// <summary>A large area may be a village, but hardly among points, or round the middle of the site.</summary>
    private bool IsNoHome(Bounds area, SiteLayer layer) =>
        layer.Features.Any(feature => feature.Kind == ShapeKind.Point)
        || (site.Length > 0 && area.Contains(SiteGeometry.BoundsOf(site).Centre));
}
