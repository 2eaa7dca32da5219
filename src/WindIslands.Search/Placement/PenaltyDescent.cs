using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Placement;

/// <summary>
/// Looks for a layout that keeps the rules that have penalties, such as limits on noise, with no regard to energy. Its
/// effort is counted, and takes well under a second.
/// </summary>
/// <param name="scorer">One that knows the penalties alone.</param>
internal sealed class PenaltyDescent(PlacementRules rules, MoveScorer scorer, RandomStream random)
{
    private const int Stages = 40;

    /// <summary>The last few stages follow every rule that they find broken.</summary>
    private const int TighteningStages = 6;

    private const int VisitsPerTurbine = 15;
    private const int PairsPerStretch = 250_000;
    private const int OverheadInPairs = 30;
    private const int TrialsPerVisit = 8;
    private const double JumpShare = 0.25;

    /// <summary>The first temperature, as a share of the penalty that one turbine bears.</summary>
    private const double Warmth = 0.05;

    private readonly double _siteWidth = rules.Spaces[rules.TightestType].Bounds.Size.Length();

    /// <summary>Moves single turbines, and returns the layout with the least penalty that it came to.</summary>
    public Layout From(Layout layout)
    {
        var visits = Math.Min(VisitsPerTurbine * layout.Count, PairsPerStretch / (layout.Count + OverheadInPairs) + 1);
        scorer.Reset(layout);
        for (var left = Stages; left > 0; left--)
        {
            if (left > TighteningStages)
                scorer.Refocus(strictness: 1);
            if (left > TighteningStages ? scorer.Penalty == 0 : !scorer.Tighten())
                break;
            var temperature = Warmth * scorer.Penalty / layout.Count * Math.Max(0, left - TighteningStages) / Stages;
            for (var visit = 0; visit < visits && scorer.Penalty > 0; visit++)
                Visit(temperature);
        }
        return scorer.ToLayout();
    }

    /// <summary>Draws lattices, and climbs from the best. Null if none takes so many turbines.</summary>
    /// <param name="isFeasible">The last word on one that has no penalty.</param>
    public Layout? OnLattice(LatticeSite site, int count, Func<Layout, bool> isFeasible)
    {
        const long TrialsPerTurbine = 6000;
        const long PairsInAll = 300_000_000;
        const double DrawnShare = 0.5;
        const double LargestNudge = 0.1;
        var effort = Math.Min(TrialsPerTurbine * count, PairsInAll / (count + OverheadInPairs));
        var placer = new LatticePlacer(site, scorer, random);
        scorer.Reset([]);
        scorer.Refocus(strictness: 1);

        LatticeLayout? best = null;
        var least = double.PositiveInfinity;
        while (placer.Trials < effort)
        {
            var isDrawn = best is null || placer.Trials < DrawnShare * effort;
            var tried = isDrawn ? placer.TryNew(count) : placer.TryNudged(best!, count, LargestNudge);
            if (tried is null || scorer.Penalty >= least)
                continue;
            scorer.Refocus(strictness: 1);
            if (scorer.Penalty == 0 && isFeasible(tried.Layout))
                return tried.Layout;
            if (scorer.Penalty > 0 && scorer.Penalty < least)
                (best, least) = (tried, scorer.Penalty);
        }
        return best?.Layout;
    }

    private void Visit(double temperature)
    {
        var index = random.Below(scorer.Count);
        var visited = scorer.Turbines[index];
        var merit = scorer.Remove(index);
        for (var trial = 0; trial < TrialsPerVisit; trial++)
        {
            var candidate = random.Chance(JumpShare) ? Jumped(visited) : Stepped(visited);
            var gain = rules.Gain(scorer, candidate);
            if (gain >= merit + temperature * Portable.Log(1 - random.Uniform()))
                (visited, merit) = (candidate, gain);
        }
        scorer.Add(visited);
    }

    /// <summary>Perhaps as another type, where the search chooses.</summary>
    private Turbine Jumped(Turbine turbine) =>
        rules.Sample(rules.Mix.Draw(scorer.Turbines, random) ?? turbine.Type, random);

    private Turbine Stepped(Turbine turbine)
    {
        const double ShortestShare = 1e-4;
        const double LongestShare = 0.2;
        var space = rules.Spaces[turbine.Type];
        var length = Math.Max(space.LeastStep, _siteWidth * random.LogUniform(ShortestShare, LongestShare));
        return rules.Project(turbine.At(turbine.Position + Point.Unit(random.Uniform(0, Math.Tau)) * length));
    }
}
