using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Constraints;

namespace WindIslands.Search.Placement;

/// <summary>What a turbine must keep, beyond standing in the search space, wherever the search places one.</summary>
/// <param name="Filters">Those of the study's constraints.</param>
internal sealed record PlacementRules(SpacingRule Spacing, Layout Neighbours, MoveFilter[] Filters)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PassesFilters(Turbine turbine, ReadOnlySpan<Turbine> others)
    {
        foreach (var filter in Filters)
        {
            if (!filter(turbine, others))
                return false;
        }
        return true;
    }

    /// <summary>The energy that one more turbine would add; minus infinity if it may not stand there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Gain(MoveScorer scorer, Turbine turbine) =>
        IsFilteredOut(scorer, turbine) ? double.NegativeInfinity : scorer.Gain(turbine, Spacing);

    /// <summary>Appends a turbine if it may stand there.</summary>
    public bool TryAdd(MoveScorer scorer, Turbine turbine) =>
        !IsFilteredOut(scorer, turbine) && scorer.TryAdd(turbine, Spacing);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFilteredOut(MoveScorer scorer, Turbine turbine) =>
        Filters.Length > 0 && !PassesFilters(turbine, scorer.Turbines);
}
