using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Operation.OverlayNG;
using Point = WindIslands.Farm.Layouts.Point;

namespace WindIslands.Farm.Sites;

/// <summary>A site's shapes as NetTopologySuite geometry.</summary>
internal static class SiteGeometry
{
    /// <summary>How far, in metres, the polygon that stands for a circular boundary falls short of it.</summary>
    private const double CircleError = 0.0005;

    /// <summary>The area keeps this far inside every limit, so that rounding to millimetres cannot cross one.</summary>
    private const double Inset = 0.001;

    /// <summary>The union of the boundary's shapes.</summary>
    public static Geometry Outline(Site site) =>
        Union([.. site.Boundary.Select(shape => shape.Kind == ShapeKind.Point ? Inscribed(shape) : Figure(shape))]);

    /// <summary>The boundary less its setback and the exclusions. Arcs are approximated on the safe side.</summary>
    public static Geometry Buildable(Site site)
    {
        var area = Widen(Outline(site), -site.Setback);
        var excluded = site
            .Exclusions.Select(shape => Widen(Figure(shape), shape.Margin))
            .Where(zone => zone.Dimension == Dimension.Surface);
        area = OverlayNGRobust.Overlay(
            area,
            Union([.. excluded]),
            NetTopologySuite.Operation.Overlay.SpatialFunction.Difference
        );
        return area.Buffer(-Inset, new BufferParameters { JoinStyle = JoinStyle.Mitre });
    }

    /// <summary>A shape without its margin.</summary>
    public static Geometry Figure(Shape shape) =>
        shape.Kind switch
        {
            ShapeKind.Point => new NetTopologySuite.Geometries.Point(shape.Parts[0][0].ToCoordinate()),
            ShapeKind.Line => new LineString(Array.ConvertAll(shape.Parts[0], ToCoordinate)),
            _ => new Polygon(Ring(shape.Parts[0]), [.. shape.Parts.Skip(1).Select(Ring)]),
        };

    public static Coordinate ToCoordinate(this Point point) => new(point.X, point.Y);

    private static LinearRing Ring(Point[] points) => new([.. points.Append(points[0]).Select(ToCoordinate)]);

    private static Geometry Union(Geometry[] parts) =>
        parts.Length switch
        {
            0 => Polygon.Empty,
            1 => parts[0],
            _ => OverlayNGRobust.Union(parts),
        };

    private static Polygon Inscribed(Shape circle)
    {
        var sides = 4 * Math.Max(4, (int)Math.Ceiling(Math.PI / 4 * Math.Sqrt(circle.Margin / (2 * CircleError))));
        var centre = circle.Parts[0][0];
        var corners = Enumerable.Range(0, sides).Select(i => centre + Point.Unit(Math.Tau * i / sides) * circle.Margin);
        return new(Ring([.. corners]));
    }

    private static Geometry Widen(Geometry figure, double margin)
    {
        // A buffer's chords cut inside its arcs, by under 0.05% at this many segments, so it is made that much wider.
        const int SegmentsPerQuadrant = 48;
        const double ChordAllowance = 1.0005;
        var parameters = new BufferParameters(SegmentsPerQuadrant) { SimplifyFactor = 0 };
        return margin == 0 ? figure : figure.Buffer(margin * ChordAllowance, parameters);
    }
}
