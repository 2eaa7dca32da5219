using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Operation.OverlayNG;
using WindIslands.Farm.Layouts;
using Point = WindIslands.Farm.Layouts.Point;

namespace WindIslands.Farm.Sites;

/// <summary>A site's shapes as NetTopologySuite geometry.</summary>
internal static class SiteGeometry
{
    // A buffer's chords cut inside its arcs, so it is made wider by a share that suits its segments.
    public const int RoughSegmentsPerQuadrant = 8;
    public const double RoughAllowance = 1.011;

    /// <summary>How far, in metres, the polygon that stands for a circular boundary falls short of it.</summary>
    private const double CircleError = 0.0005;

    /// <summary>The union of the boundary's shapes.</summary>
    public static Geometry Outline(Site site) =>
        Union([.. site.Boundary.Select(shape => shape.Kind == ShapeKind.Point ? Inscribed(shape) : Figure(shape))]);

    /// <summary>The area inside the boundary, or that of the grid's cells where there is none.</summary>
    public static double SquareMetres(this Site site) =>
        site is { Boundary: [], Grid: { } grid } ? grid.Nx * grid.Dx * grid.Ny * grid.Dy : Outline(site).Area;

    /// <summary>The rectangle round some shapes, with their margins.</summary>
    public static Bounds BoundsOf(IEnumerable<Shape> shapes) =>
        shapes.Select(BoundsOf).Aggregate((all, next) => all.Union(next));

    public static Bounds BoundsOf(Shape shape)
    {
        var (least, most) = Bounds.Around(shape.Parts[0]);
        var margin = new Point(shape.Margin, shape.Margin);
        return new(least - margin, most + margin);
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

    public static Geometry Union(Geometry[] parts) =>
        parts.Length switch
        {
            0 => Polygon.Empty,
            1 => parts[0],
            _ => OverlayNGRobust.Union(parts),
        };

    /// <summary>Thread-safe: a locator builds its index at the first query, which must not race with another.</summary>
    public static IndexedPointInAreaLocator Locator(Geometry area)
    {
        var locator = new IndexedPointInAreaLocator(area);
        locator.Locate(area.Coordinate);
        return locator;
    }

    /// <summary>A figure widened by a margin, with arcs of so many chords.</summary>
    public static Geometry Rounded(Geometry figure, double margin, int segmentsPerQuadrant) =>
        figure.Buffer(margin, new BufferParameters(segmentsPerQuadrant) { SimplifyFactor = 0 });

    private static LinearRing Ring(Point[] points) => new([.. points.Append(points[0]).Select(ToCoordinate)]);

    private static Polygon Inscribed(Shape circle)
    {
        var sides = 4 * Math.Max(4, (int)Math.Ceiling(Math.PI / 4 * Math.Sqrt(circle.Margin / (2 * CircleError))));
        var centre = circle.Parts[0][0];
        var corners = Enumerable.Range(0, sides).Select(i => centre + Point.Unit(Math.Tau * i / sides) * circle.Margin);
        return new(Ring([.. corners]));
    }
}
