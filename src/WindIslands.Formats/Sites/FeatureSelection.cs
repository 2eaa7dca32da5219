using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Sites;

/// <summary>Takes from a file's features those that their role needs.</summary>
internal static class FeatureSelection
{
    /// <summary>The features that serve, each checked in the file's own coordinates.</summary>
    public static FeatureCollection For(
        FeatureRole role,
        FeatureCollection all,
        string key,
        double setback,
        Reading reading
    )
    {
        var kept = Select(all.Features);
        var isEmptyExclusion = role == FeatureRole.Exclusions && all.Features.Length == 0;
        if (isEmptyExclusion)
        {
            reading.Warn(key, $"{all.Origin} is empty, so it excludes nothing.");
        }
        else if (kept.Length == 0)
        {
            var needed = role == FeatureRole.Turbines ? "points" : "polygon";
            throw all.Fault($"it holds no {needed}, which {key} needs. Check that it is the right file.");
        }
        if (role == FeatureRole.Turbines && kept.Length > Limits.Turbines)
            throw all.Fault($"{Limits.Passed("turbines", Limits.Turbines)}. Split the project.");

        var leftOut = all.Features.Length - kept.Length;
        if (leftOut > 0)
            reading.Warn(key, $"{leftOut} of the features of {all.Origin} are of another kind, and were left out.");
        return all with { Features = kept, InDegrees = all.InDegrees is null ? null : Select(all.InDegrees) };

        Feature[] Select(Feature[] features) =>
            role switch
            {
                FeatureRole.Boundary => Parcels(features, all.Fault),
                FeatureRole.Exclusions => Exclusions(features, setback, all.Fault),
                _ => Array.FindAll(features, feature => feature.Kind == ShapeKind.Point),
            };
    }

    private static Feature[] Parcels(Feature[] features, FaultFactory fault)
    {
        var candidates = features.Any(feature => feature.IsArea) ? features : FillClosedLines(features);
        return [.. candidates.Where(feature => feature.IsArea).Select(area => GeometryCheck.Tidy(area, fault))];
    }

    private static Feature[] Exclusions(Feature[] features, double setback, FaultFactory fault)
    {
        var exclusions = setback == 0 ? FillClosedLines(features) : features;
        if (setback == 0 && !exclusions.All(feature => feature.IsArea))
            throw fault(
                "it holds points or lines, which exclude nothing without a distance. Write {file: …, setback: metres}."
            );
        return Array.ConvertAll(exclusions, exclusion => GeometryCheck.Tidy(exclusion, fault));
    }

    /// <summary>CAD programs outline an area with a closed line.</summary>
    private static Feature[] FillClosedLines(Feature[] features)
    {
        return Array.ConvertAll(features, feature =>
            IsClosedLine(feature) ? Feature.Polygon(feature.Parts, feature.Name) : feature
        );

        static bool IsClosedLine(Feature feature) =>
            feature is { Kind: ShapeKind.Line, Parts: [var chain] } && Feature.IsClosed(chain);
    }
}
