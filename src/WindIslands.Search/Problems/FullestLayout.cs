using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Farm.Sites;
using WindIslands.Search.Constraints;
using WindIslands.Search.Limits;
using WindIslands.Search.Placement;
using WindIslands.Search.Pricing;
using WindIslands.Search.Randomness;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Problems;

/// <summary>
/// Finds a layout with as many of the turbines asked for as the rules allow. Where too few fit, it says which rule
/// stands in the way.
/// </summary>
internal sealed class FullestLayout(
    Study study,
    ConstraintSet constraints,
    Penalties penalties,
    LayoutSpace layouts,
    Packer packer
)
{
    private const int AttemptsAtFewest = 6;
    private const int AttemptsAtOthers = 2;

    private readonly int _built = study.BuiltLayout().Count;
    private readonly PlacementRules _rules = layouts.Rules;

    /// <param name="asked">New turbines.</param>
    /// <exception cref="InputException">Not even the fewest fit.</exception>
    public Layout Find(TurbineCount asked, ICollection<string> notes)
    {
        var most = penalties.MostTurbines();
        if (_built > 0 && Breaches([], Scope.Places) is [var ofBuilt, ..])
            throw new InputException($"site.fixed: {ofBuilt.Message}. No search can mend that.");
        var own = OwnLayout(most);
        var packing = packer.Pack(most, new RandomStream(0));
        if (own is not null && own.Count > packing.Count && constraints.Allow(own, Scope.Places))
            packing = own;
        if (packing.Count < asked.Min)
            throw TooCrowded(packing.Count, asked.Min);

        if (penalties.HasLoads || !layouts.IsFree)
            packing = FullestFeasible(packing, asked.Min, known: own is not null && IsFeasible(own) ? own : []);
        if (packing.Count < most)
            notes.Add($"Only {packing.Count + _built} turbines could be fitted on the site, so no layout has more.");
        return packing;
    }

    /// <summary>It proves that so many fit, even where they do so in only one way.</summary>
    private Layout? OwnLayout(int most)
    {
        if (
            study.Layout is null
            || study.WithoutBuilt(study.Layout.Turbines) is not [_, ..] own
            || !_rules.Mix.KeepsMix(own)
        )
            return null;
        return layouts.Project([.. own.Take(most).Select(_rules.Project)]);
    }

    /// <summary>
    /// By bisection between a count that keeps every rule, and that of a packing that keeps the spacing.
    /// </summary>
    private Layout FullestFeasible(Layout packing, int fewest, Layout known)
    {
        var best = known;
        Layout? nearestMiss = null;
        var tooMany = packing.Count + 1;
        Try(packing.Count);
        if (best.Count < fewest && fewest < tooMany)
            Try(fewest);
        while (tooMany - best.Count > 1)
            Try((best.Count + tooMany) / 2);
        return best.Count >= fewest ? best : throw Blocked(nearestMiss, fewest, best.Count);

        void Try(int count)
        {
            if (count <= best.Count)
                return;
            var found = Nearest(packing, count, count == fewest ? AttemptsAtFewest : AttemptsAtOthers);
            if (found is not null && IsFeasible(found))
                best = found;
            else
                tooMany = count;
            nearestMiss = count == fewest ? found : nearestMiss;
        }
    }

    /// <summary>The layout of so many that comes nearest to keeping the rules; null if the space has none.</summary>
    private Layout? Nearest(Layout packing, int count, int attempts)
    {
        Layout? nearest = null;
        var least = double.PositiveInfinity;
        for (var attempt = 0; attempt < attempts && least > 0; attempt++)
        {
            var scorer = penalties.Penalised(new RoomScorer(_rules.Standing));
            var descent = new PenaltyDescent(_rules, scorer, RandomStream.Of((ulong)count, attempt));
            var found = layouts.Descend(descent, [.. packing.Take(count)], IsFeasible);
            if (found is not null && penalties.Excess(new(found, costing: default)) is var excess && excess < least)
                (nearest, least) = (found, excess);
            if (least > 0 && found is not null && IsHopeless(found))
                break;
        }
        return nearest;
    }

    /// <summary>Another attempt may free a few turbines that are stuck, but not most of a large farm.</summary>
    private bool IsHopeless(Layout miss)
    {
        const int FewestOver = 20;
        const double LeastShare = 2.0 / 3;
        var over = Breaches(miss, Scope.Layout).Select(breach => breach.Turbine).OfType<int>().Distinct().Count();
        return layouts.IsFree && over >= Math.Max(FewestOver, LeastShare * (miss.Count + _built));
    }

    /// <summary>Its cost and its network are left to the search.</summary>
    private bool IsFeasible(Layout layout) => constraints.Allow(layout, Scope.Layout);

    private Violation[] Breaches(Layout layout, Scope scope) =>
        [.. constraints.Check(constraints.FarmOf(layout), scope)];

    private InputException TooCrowded(int fitted, int fewest)
    {
        var spacing = study.SpacingRule();
        var largest = _rules.Mix.ByFallingRating.MaxBy(spacing.Of);
        var metres = study.Site.Ellipse is null
            ? $"{spacing.Of(largest):0.#} m"
            : $"{spacing.WidestOf(largest):0.#} by {spacing.Of(largest):0.#} m";
        var withData = study.Resource is null ? "" : ", where the wind resource has data";
        var (shallow, deeper) = study.Site.MaxDepth is { } depth
            ? ($", in water up to {depth} m deep", " or raise site.max_depth")
            : ("", "");
        if (study.Part<Terrain>()?.MaxSlope is { } slope)
            (shallow, deeper) = ($"{shallow}, on slopes up to {slope}°", $"{deeper} or raise site.max_slope");
        return new(
            $"turbines: only {fitted + _built} of {fewest + _built} could be fitted on the site at a spacing of "
                + $"{metres}{withData}{shallow}. Ask for fewer, or lower site.spacing{deeper}."
        );
    }

    private InputException Blocked(Layout? nearestMiss, int fewest, int fitted)
    {
        var turbines = Plural.Of(fewest + _built, "turbine");
        var didFit = fitted > 0 ? $"The most turbines that did fit is {fitted + _built}." : "No new turbine fits.";
        if (nearestMiss is null)
            return new($"pattern: no layout of {turbines} was found. {didFit} {layouts.WhyNoneTakes(fewest)}");

        var breaches = Breaches(nearestMiss, Scope.Layout);
        var (these, rules) = Array.TrueForAll(breaches, breach => breach.Kind == breaches[0].Kind)
            ? ("this", "rule")
            : ("these", "rules");
        var onLattice = layouts.IsFree ? "" : " on a lattice";
        var before = fitted == 0 ? Breaches([], Scope.Layout) : [];
        var cause = before.Length > 0 ? $" With only the turbines that stand already: {before.Listed()}." : "";
        return new(
            $"{breaches.Rules()}: no layout of {turbines}{onLattice} was found that keeps {these} {rules}. "
                + $"In the nearest: {breaches.Listed()}. {didFit}{cause} Ask for fewer, or check the {rules}."
        );
    }
}
