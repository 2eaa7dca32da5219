using WindIslands.Farm.Cables;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Moves;
using WindIslands.Search.Pricing;

namespace WindIslands.Search.Problems;

/// <summary>The turbines that an anneal moves, which are a whole layout or one region's, and what their moves are priced by.</summary>
/// <param name="Scorer">With the constraints' penalties.</param>
/// <param name="Cable">Of the whole farm; null where nothing depends on it.</param>
/// <param name="Cost">Of the whole farm, from the turbines in the scorer.</param>
internal sealed record MovingLayout(MoveScorer Scorer, ICableEstimate? Cable, FarmCost Cost)
{
    public Design Design() => new(Scorer.Turbines, Cost.Of(Scorer.Turbines, Cable?.Of(Scorer.Turbines) ?? default));
}
