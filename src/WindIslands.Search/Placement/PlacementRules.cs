using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Limits;
using WindIslands.Search.Randomness;
using WindIslands.Search.Spaces;

namespace WindIslands.Search.Placement;

/// <summary>What a turbine must keep wherever the search places one.</summary>
/// <param name="Spaces">By type.</param>
/// <param name="Standing">The neighbours and the built turbines.</param>
/// <param name="Filters">Those of the study's constraints.</param>
internal sealed record PlacementRules(
    SearchSpace[] Spaces,
    MixRules Mix,
    SpacingRule Spacing,
    Layout Standing,
    MoveFilter[] Filters
)
{
    /// <summary>The type that needs least room.</summary>
    public int TightestType { get; } = Mix.ByFallingRating.Reverse().MinBy(Spacing.Of);

    /// <summary>The turbine at the place of its own space that is nearest to it.</summary>
    public Turbine Project(Turbine turbine) => turbine.At(Spaces[turbine.Type].Project(turbine.Position));

    public Turbine Sample(int type, RandomStream random) => new(Spaces[type].Sample(random), type);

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

    /// <summary>
    /// The energy that one more turbine would add; minus infinity if it may not stand there. That the mix admits its
    /// type is for the caller to know.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Gain(MoveScorer scorer, Turbine turbine) =>
        IsFilteredOut(scorer, turbine) ? double.NegativeInfinity : scorer.Gain(turbine, Spacing);

    /// <summary>Appends a turbine if its type is admitted and it may stand there.</summary>
    public bool TryAdd(MoveScorer scorer, Turbine turbine) =>
        Mix.Admits(turbine.Type, scorer.Turbines) && !IsFilteredOut(scorer, turbine) && scorer.TryAdd(turbine, Spacing);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFilteredOut(MoveScorer scorer, Turbine turbine) =>
        Filters.Length > 0 && !PassesFilters(turbine, scorer.Turbines);
}
