using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Valid;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;
using Nts = NetTopologySuite.Geometries;

namespace WindIslands.Formats.Sites;

/// <summary>Mends geometry that has only one meaning, and finds the flaw in any other.</summary>
internal static class GeometryCheck
{
    /// <summary>A repair that changes a polygon's area by less than this share changes nothing.</summary>
    private const double AreaTolerance = 1e-6;

    /// <summary>The feature without empty parts or repeated vertices, a ring's closing one included.</summary>
    public static Feature Tidy(Feature feature)
    {
        Point[][] parts = [.. feature.Parts.Where(part => part.Length > 0).Select(WithoutRepeats)];
        if (feature.Kind == ShapeKind.Polygon)
            return feature with { Parts = Array.ConvertAll(parts, WithoutClosingVertex) };
        return feature with { Kind = parts[0].Length == 1 ? ShapeKind.Point : feature.Kind, Parts = parts };
    }

    /// <summary>A tidy feature as it is, or as valid polygons where a ring of it only touches itself.</summary>
    /// <param name="flaw">Why it has no clear meaning, if that is so. Nothing is then returned.</param>
    public static Feature[] Mend(Feature feature, out string? flaw)
    {
        flaw = null;
        if (feature.Kind != ShapeKind.Polygon)
            return [feature];

        var subject = feature.Label is { } label ? $"the polygon '{MessageText.Shorten(label)}'" : "a polygon";
        if (feature.Parts.Any(ring => ring.Length < 3))
        {
            flaw = $"{subject} has fewer than three corners near {Describe(feature.Position)}. Complete or remove it.";
            return [];
        }

        var polygon = SiteGeometry.Figure(Shape.Polygon(feature.Parts));
        if (new IsValidOp(polygon).ValidationError is not { } error)
            return [feature];
        if (WithSameArea(polygon) is { } mended)
            return [.. NtsFeatures.Of(mended).Select(part => Tidy(feature with { Parts = part.Parts }))];

        var isCrossing =
            error.ErrorType
            is TopologyValidationErrors.SelfIntersection
                or TopologyValidationErrors.RingSelfIntersection;
        var cause = isCrossing ? "crosses itself" : $"is not valid ({error.Message.ToLowerInvariant()})";
        var place = Describe(new(error.Coordinate.X, error.Coordinate.Y));
        flaw = $"{subject} {cause} near {place}. List its corners in order round the edge.";
        return [];
    }

    /// <summary>
    /// Where a ring crosses itself, its lobes count against each other, so a repair changes the area.
    /// </summary>
    private static Nts.Geometry? WithSameArea(Nts.Geometry polygon)
    {
        try
        {
            var mended = GeometryFixer.Fix(polygon);
            return Math.Abs(mended.Area - polygon.Area) < AreaTolerance * mended.Area ? mended : null;
        }
        catch (Nts.TopologyException)
        {
            return null;
        }
    }

    private static string Describe(Point place) => $"{place.X:0.######}, {place.Y:0.######}";

    private static Point[] WithoutRepeats(Point[] chain) =>
        [.. chain.Where((vertex, i) => i == 0 || vertex != chain[i - 1])];

    private static Point[] WithoutClosingVertex(Point[] ring) =>
        ring.Length > 1 && ring[0] == ring[^1] ? ring[..^1] : ring;
}
