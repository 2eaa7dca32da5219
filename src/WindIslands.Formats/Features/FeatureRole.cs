namespace WindIslands.Formats.Features;

/// <summary>What features are read for.</summary>
internal enum FeatureRole
{
    Boundary,
    Exclusions,
    Turbines,
    Receptors,
    Substations,
    Landfall,
}

internal static class FeatureRoles
{
    public static bool IsOfPoints(this FeatureRole role) =>
        role is FeatureRole.Turbines or FeatureRole.Receptors or FeatureRole.Substations or FeatureRole.Landfall;
}
