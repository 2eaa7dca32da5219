using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Constraints;
using WindIslands.Search.Placement;
using WindIslands.Search.Pricing;
using WindIslands.Search.Randomness;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Problems;

/// <summary>
/// Finds a layout with as many of the turbines asked for as the rules allow. Where too few fit, it says which rule
/// stands in the way.
/// </summary>
/// <param name="lattices">Null where the study has no pattern.</param>
internal sealed class FullestLayout(
    Study study,
    ConstraintSet constraints,
    PlacementRules rules,
    Packer packer,
    LatticeSite? lattices
)
{
    private const int AttemptsAtFewest = 6;
    private const int AttemptsAtOthers = 2;
    private const int MostBreachesNamed = 8;

    private readonly int _built = study.BuiltLayout().Count;

    /// <param name="asked">New turbines.</param>
    /// <exception cref="InputException">Not even the fewest fit.</exception>
    public Layout Find(TurbineCount asked, ICollection<string> notes)
    {
        var most = constraints.MostTurbines(asked);
        if (_built > 0 && constraints.CheckPlaces([]).FirstOrDefault() is { } ofBuilt)
            throw new InputException($"site.fixed: {ofBuilt.Message}. No search can mend that.");
        var own = OwnLayout(most);
        var packing = packer.Pack(most, new RandomStream(0));
        if (own is not null && own.Count > packing.Count && !constraints.CheckPlaces(own).Any())
            packing = own;
        if (packing.Count < asked.Min)
            throw TooCrowded(packing.Count, asked.Min);

        if (constraints.Penalises || lattices is not null)
            packing = FullestSound(packing, asked.Min, known: own is not null && IsSound(own) ? own : []);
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
            || !rules.Fleet.KeepsMix(own)
        )
            return null;
        Layout projected = [.. own.Take(most).Select(rules.Project)];
        return lattices?.Snapped(projected) ?? projected;
    }

    /// <summary>
    /// By bisection between a count that keeps every rule, and that of a packing that keeps the spacing.
    /// </summary>
    private Layout FullestSound(Layout packing, int fewest, Layout known)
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
            if (found is not null && IsSound(found))
                best = found;
            else
                tooMany = count;
            nearestMiss = count == fewest ? found : nearestMiss;
        }
    }

    /// <summary>The layout of so many that comes nearest to keeping the rules; null if no lattice takes them.</summary>
    private Layout? Nearest(Layout packing, int count, int attempts)
    {
        Layout? nearest = null;
        var least = double.PositiveInfinity;
        for (var attempt = 0; attempt < attempts && least > 0; attempt++)
        {
            var scorer = constraints.Penalised(new RoomScorer(rules.Standing), overridingMwh: 1);
            var descent = new PenaltyDescent(rules, scorer, RandomStream.Of((ulong)count, attempt));
            var found = lattices is null
                ? descent.From([.. packing.Take(count)])
                : descent.OnLattice(lattices, count, IsSound);
            if (found is not null && constraints.Excess(new(found, outlay: default)) is var excess && excess < least)
                (nearest, least) = (found, excess);
        }
        return nearest;
    }

    /// <summary>Its cost is left to the search.</summary>
    private bool IsSound(Layout layout) => constraints.CheckNew(layout, cost: 0) is [];

    private InputException TooCrowded(int fitted, int fewest)
    {
        var spacing = study.SpacingRule();
        var largest = rules.Fleet.ByFallingRating.MaxBy(spacing.Of);
        var metres = study.Site.Ellipse is null
            ? $"{spacing.Of(largest):0.#} m"
            : $"{spacing.WidestOf(largest):0.#} by {spacing.Of(largest):0.#} m";
        var withData = study.Resource is null ? "" : ", where the wind resource has data";
        var (shallow, deeper) = study.Site.MaxDepth is { } depth
            ? ($", in water up to {depth} m deep", " or raise site.max_depth")
            : ("", "");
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
        {
            var (through, free) = lattices!.Pattern.Anchor is null
                ? ("", "")
                : (
                    " through the built turbines",
                    " If new rows need not line up with them, set pattern.align to false."
                );
            return new(
                $"pattern: no lattice{through} was found that takes {turbines} at this spacing, and leaves at most "
                    + $"{Plural.Of(lattices.Pattern.MostEmptyNodes(fewest), "buildable node")} empty. {didFit} "
                    + $"Ask for fewer, lower site.spacing, or raise pattern.empty.{free}"
            );
        }

        var breaches = constraints.CheckNew(nearestMiss, cost: 0);
        var onLattice = lattices is null ? "" : " on a lattice";
        var before = fitted == 0 ? constraints.CheckNew([], cost: 0) : [];
        var cause = before.Length > 0 ? $" With only the turbines that stand already: {Listed(before)}." : "";
        return new(
            $"{breaches[0].Kind}: no layout of {turbines}{onLattice} was found that keeps this rule. In the nearest: "
                + $"{Listed(breaches)}. {didFit}{cause} Ask for fewer, or check the rule."
        );
    }

    private static string Listed(Violation[] breaches)
    {
        var more = breaches.Length > MostBreachesNamed ? $"; and {breaches.Length - MostBreachesNamed} more" : "";
        return string.Join("; ", breaches.Take(MostBreachesNamed).Select(breach => breach.Message)) + more;
    }
}
