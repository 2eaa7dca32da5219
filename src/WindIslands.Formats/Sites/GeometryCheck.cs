using NetTopologySuite.Operation.Valid;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;

namespace WindIslands.Formats.Sites;

/// <summary>Refuses geometry that has no clear meaning.</summary>
internal static class GeometryCheck
{
    /// <summary>The feature without repeated vertices, a ring's closing one included.</summary>
    public static Feature Tidy(Feature feature, FaultFactory fault)
    {
        var parts = Array.ConvertAll(feature.Parts, WithoutRepeats);
        if (feature.Kind == ShapeKind.Polygon)
        {
            var rings = Array.ConvertAll(parts, WithoutClosingVertex);
            CheckPolygon(rings, fault);
            return feature with { Parts = rings };
        }

        if (parts[0].Length == 0)
            throw fault("a line has no vertices. Remove it.");
        var kind = parts[0].Length == 1 ? ShapeKind.Point : feature.Kind;
        return feature with { Kind = kind, Parts = parts };
    }

    private static Point[] WithoutRepeats(Point[] chain) =>
        [.. chain.Where((vertex, i) => i == 0 || vertex != chain[i - 1])];

    private static Point[] WithoutClosingVertex(Point[] ring) =>
        ring.Length > 1 && ring[0] == ring[^1] ? ring[..^1] : ring;

    private static void CheckPolygon(Point[][] rings, FaultFactory fault)
    {
        if (rings.Length == 0 || rings.Any(ring => ring.Length < 3))
            throw fault("a polygon has fewer than three corners. Complete or remove it.");
        var polygon = SiteGeometry.Figure(Shape.Polygon(rings));
        if (new IsValidOp(polygon).ValidationError is not { } error)
            return;

        var flaw = error.ErrorType switch
        {
            TopologyValidationErrors.SelfIntersection or TopologyValidationErrors.RingSelfIntersection =>
                "crosses itself",
            _ => $"is not valid ({error.Message.ToLowerInvariant()})",
        };
        var place = $"{error.Coordinate.X:0.######}, {error.Coordinate.Y:0.######}";
        throw fault($"a polygon {flaw} near {place}. List its corners in order round the edge.");
    }
}
