namespace WindIslands.Formats.Features;

/// <summary>What features are read for.</summary>
internal enum FeatureRole
{
    Boundary,
    Exclusions,
    Turbines,
}
