using WindIslands.Farm.Layouts;

namespace WindIslands.Search.Spaces;

/// <summary>One attempt at packing a space.</summary>
/// <param name="Type">That which needs least room.</param>
/// <param name="Attempt">From zero. Later attempts pack tighter, and each differently.</param>
internal sealed record PackingPlan(int Turbines, SpacingRule Spacing, int Type, int Attempt);
