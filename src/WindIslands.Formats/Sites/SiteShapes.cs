using NetTopologySuite.Operation.Valid;
using WindIslands.Farm.Sites;

namespace WindIslands.Formats.Sites;

/// <summary>Takes from a drawing what its role needs, and refuses geometry that has no clear meaning.</summary>
internal static class SiteShapes
{
    /// <summary>The drawing with only the features that serve, each checked in the file's own coordinates.</summary>
    public static Drawing For(Role role, Drawing drawing, string key, double setback, Reading reading)
    {
        var features = Select(role, drawing, drawing.Features, setback);
        if (features.Length == 0 && (role != Role.Exclusions || drawing.Features.Length > 0))
        {
            throw drawing.Fault(
                $"it holds no {(role == Role.Turbines ? "points" : "polygon")}, which {key} needs. Check that it is the right file."
            );
        }
        if (features.Length == 0)
            reading.Warn(key, $"{drawing.Origin} is empty, so it excludes nothing.");
        if (role == Role.Turbines && features.Length > Limits.Turbines)
            throw drawing.Fault($"{Limits.Passed("turbines", Limits.Turbines)}. Split the project.");
        if (features.Length < drawing.Features.Length)
        {
            reading.Warn(
                key,
                $"{drawing.Features.Length - features.Length} of the features of {drawing.Origin} are of another kind, and were left out."
            );
        }
        return drawing with
        {
            Features = features,
            InDegrees = drawing.InDegrees is { } other ? Select(role, drawing, other, setback) : null,
        };
    }

    public static Shape ToShape(Feature feature, double setback) =>
        new(feature.Kind, feature.Parts, feature.Radius + setback);

    private static Feature[] Select(Role role, Drawing drawing, Feature[] features, double setback)
    {
        if (role == Role.Turbines)
            return Array.FindAll(features, feature => feature.Kind == ShapeKind.Point);

        // Drawings from CAD outline an area with a closed line.
        if (role == Role.Boundary ? !features.Any(IsArea) : setback == 0)
            features = Array.ConvertAll(features, feature =>
                IsClosedLine(feature) ? feature with { Kind = ShapeKind.Polygon } : feature
            );
        if (role == Role.Exclusions && setback == 0 && !features.All(IsArea))
            throw drawing.Fault(
                "it holds points or lines, which exclude nothing without a distance. Write {file: …, setback: metres}."
            );
        return
        [
            .. features
                .Where(feature => role == Role.Exclusions || IsArea(feature))
                .Select(feature => Checked(drawing, feature)),
        ];
    }

    private static bool IsArea(Feature feature) => feature.Kind == ShapeKind.Polygon || feature.Radius > 0;

    private static bool IsClosedLine(Feature feature) =>
        feature is { Kind: ShapeKind.Line, Parts: [[var first, _, _, .., var last]] } && first == last;

    private static Feature Checked(Drawing drawing, Feature feature)
    {
        var parts = Array.ConvertAll(feature.Parts, part =>
            part.Where((point, i) => i == 0 || point != part[i - 1]).ToArray()
        );
        if (feature.Kind != ShapeKind.Polygon)
        {
            return parts[0].Length > 0
                ? feature with
                {
                    Kind = parts[0].Length == 1 ? ShapeKind.Point : feature.Kind,
                    Parts = parts,
                }
                : throw drawing.Fault("a line has no vertices. Remove it.");
        }

        parts = Array.ConvertAll(parts, ring => ring.Length > 1 && ring[0] == ring[^1] ? ring[..^1] : ring);
        if (parts.Length == 0 || parts.Any(ring => ring.Length < 3))
            throw drawing.Fault("a polygon has fewer than three corners. Complete or remove it.");
        if (new IsValidOp(SiteGeometry.Figure(Shape.Polygon(parts))).ValidationError is not { } error)
            return feature with { Parts = parts };
        var cause = error.ErrorType
            is TopologyValidationErrors.SelfIntersection
                or TopologyValidationErrors.RingSelfIntersection
            ? "crosses itself"
            : $"is not valid ({error.Message.ToLowerInvariant()})";
        throw drawing.Fault(
            $"a polygon {cause} near {error.Coordinate.X:0.######}, {error.Coordinate.Y:0.######}. "
                + "List its corners in order round the edge."
        );
    }
}
