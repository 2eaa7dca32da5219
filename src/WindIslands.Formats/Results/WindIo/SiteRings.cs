using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Operation.Union;
using NetTopologySuite.Triangulate.Polygon;
using WindIslands.Farm.Sites;
using Point = WindIslands.Farm.Layouts.Point;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>
/// A site as plain rings. windIO has neither holes nor setbacks, so whatever has them becomes the area that they leave.
/// </summary>
internal sealed record SiteRings(Point[][] Boundaries, Point[][] Exclusions)
{
    public static SiteRings Of(Site site)
    {
        var isPlain = site.Setback == 0 && site.Exclusions.All(IsPlainPolygon);
        if (!isPlain && Setbacks.Buildable(site) is { IsEmpty: false } buildable)
            return Of(buildable, exclusions: []);
        return Of(SiteGeometry.Outline(site), site.Exclusions);
    }

    private static SiteRings Of(Geometry area, Shape[] exclusions)
    {
        var parcels = PolygonsOf(area);
        var holes = parcels.SelectMany(parcel => parcel.Holes).Select(ring => new Polygon(ring));
        var excluded = holes.SelectMany(hole => WithoutEnclaves(hole, parcels));
        return new(
            [.. parcels.Select(OuterRing)],
            [.. excluded.Select(OuterRing), .. exclusions.Select(shape => shape.Parts[0])]
        );
    }

    private static bool IsPlainPolygon(Shape shape) => shape is { Kind: ShapeKind.Polygon, Margin: 0, Parts.Length: 1 };

    /// <summary>A parcel inside a hole would be excluded with it, so the hole is cut into triangles round it.</summary>
    private static Polygon[] WithoutEnclaves(Polygon hole, Polygon[] parcels)
    {
        Geometry[] enclaves = [.. parcels.Where(PreparedGeometryFactory.Prepare(hole).Contains)];
        if (enclaves.Length == 0)
            return [hole];
        var surround = hole.Difference(UnaryUnionOp.Union(enclaves));
        return PolygonsOf(PolygonTriangulator.Triangulate(surround));
    }

    private static Polygon[] PolygonsOf(Geometry geometry) =>
        [.. Enumerable.Range(0, geometry.NumGeometries).Select(geometry.GetGeometryN).OfType<Polygon>()];

    /// <summary>Without the last vertex, which repeats the first.</summary>
    private static Point[] OuterRing(Polygon polygon) =>
        [.. polygon.Shell.Coordinates.SkipLast(1).Select(vertex => new Point(vertex.X, vertex.Y))];
}
