using WindIslands.Farm.Layouts;
using Nts = NetTopologySuite.Geometries;

namespace WindIslands.Formats.Features;

/// <summary>NetTopologySuite's geometry as features.</summary>
internal static class NtsFeatures
{
    public static IEnumerable<Feature> Of(Nts.Geometry? geometry) =>
        geometry switch
        {
            null or { IsEmpty: true } => [],
            Nts.GeometryCollection parts => parts.Geometries.SelectMany(Of),
            Nts.Polygon polygon => [Feature.Polygon([Chain(polygon.Shell), .. polygon.Holes.Select(Chain)])],
            Nts.LineString line => [Feature.Line(Chain(line))],
            _ => [Feature.At(Chain(geometry)[0])],
        };

    private static Point[] Chain(Nts.Geometry geometry) =>
        Array.ConvertAll(geometry.Coordinates, vertex => new Point(vertex.X, vertex.Y));
}
