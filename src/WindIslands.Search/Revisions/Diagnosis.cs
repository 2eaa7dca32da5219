using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Constraints;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Placement;
using WindIslands.Search.Problems;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Revisions;

/// <summary>What the old layout breaks, as <c>evaluate</c> would find it, and where its turbines may go instead.</summary>
internal sealed class Diagnosis
{
    private readonly Problem _problem;
    private readonly Revision _revision;
    private readonly Dictionary<int, Violation> _misplaced = [];

    /// <exception cref="InputException">What is to stay cannot.</exception>
    public Diagnosis(Problem problem, Revision revision, OldNetwork? cables)
    {
        (_problem, _revision) = (problem, revision);
        var built = BuiltTurbines.IndicesIn(Old, problem.Study.BuiltLayout());
        Rows = [.. Enumerable.Range(0, Old.Count).Except(built)];
        List<(int, int)> crowded = [];
        var ofPlaces = Check(Rows, Scope.Places);
        CanBeScored = !ofPlaces.Any(breach =>
            breach.Kind is DataConstraint.WindKind or DataConstraint.DepthKind or DataConstraint.GroundKind
        );
        foreach (var breach in ofPlaces)
        {
            if (breach is { Kind: SpacingConstraint.Kind, Turbine: { } one, Other: { } other } && other < Rows.Length)
                crowded.Add((Rows[one], Rows[other]));
            else if (breach.Turbine < Rows.Length)
                _misplaced.TryAdd(Rows[breach.Turbine.Value], breach);
        }
        Crowded = [.. crowded];
        Rules = problem.Layouts is LatticeSite lattices ? OnOldLattice(lattices) : problem.Rules;
        if (cables is not null)
            Rules = Rules with { Filters = [.. Rules.Filters, (turbine, _) => cables.LeavesBerth(turbine.Position)] };
        RefuseKept();

        int[] placed = [.. Rows.Except(_misplaced.Keys)];
        var together = placed is [] ? [] : Check(placed, Scope.Layout);
        Breaches = [.. _misplaced.Values, .. together];
        InPlace = LayoutOf(placed);
        string[] loads = [NoiseConstraint.Kind, FlickerConstraint.Kind, TurbulenceConstraint.Kind];
        Rounding = together.Any(breach => loads.Contains(breach.Kind)) ? 0 : problem.Penalties.ExcessOfLoads(InPlace);
    }

    public Layout Old => _revision.Old.Turbines;

    /// <summary>Those of the turbines that are not built.</summary>
    public int[] Rows { get; }

    /// <summary>Those of them that break no rule by their own place.</summary>
    public Layout InPlace { get; }

    /// <summary>The pairs of rows that stand too close.</summary>
    public (int First, int Second)[] Crowded { get; }

    public Violation[] Breaches { get; }

    /// <summary>The excess of loads that a user's layout is allowed, as far as the old one uses it.</summary>
    public double Rounding { get; }

    /// <summary>Under a pattern, those of the old lattice.</summary>
    public PlacementRules Rules { get; }

    /// <summary>The rows that break a rule by their own place.</summary>
    public int[] Misplaced => field ??= [.. _misplaced.Keys];

    /// <summary>False where the study has no wind, depth or ground at one of those places.</summary>
    public bool CanBeScored { get; }

    public bool IsMisplaced(int row) => _misplaced.ContainsKey(row);

    /// <param name="row">That of a turbine that found no place, or -1 for one that is added.</param>
    public InputException NoPlaceFor(int row)
    {
        var whose = row < 0 ? "one more turbine" : _revision.Old.NameOf(row);
        var why = Breaches is [] ? "" : $" In the old layout: {Breaches.Listed()}.";
        (bool Applies, string Where, string Remedy)[] bounds =
        [
            (!_problem.Layouts.IsFree, " on a free node of the old lattice", "set pattern.perimeter"),
            (_revision.MaxMove is not null && row >= 0, $" within {_revision.MaxMove} m", "raise revise.max_move"),
            (_revision.Kept.Length > 0, " beside those of revise.keep", "keep fewer"),
            (true, "", $"lower turbines to {_problem.Counts.Min + _problem.Scale.Built - 1} or less"),
        ];
        bounds = Array.FindAll(bounds, bound => bound.Applies);
        var orAll = _revision is { Kept: [], MaxMove: null } ? ", or set revise.move to all" : "";
        return new(
            $"revise: no place was found for {whose}{string.Concat(bounds.Select(bound => bound.Where))}.{why} "
                + $"To make room, {string.Join(", or ", bounds.Select(bound => bound.Remedy))}{orAll}."
        );
    }

    private Layout LayoutOf(IEnumerable<int> rows) => [.. rows.Select(row => Old[row])];

    /// <summary>Of some old turbines beside the built ones, which follow them. A pattern is checked apart.</summary>
    private Violation[] Check(int[] rows, Scope scope)
    {
        var farm = _problem.Study.WithBuilt(new(LayoutOf(rows), Array.ConvertAll(rows, _revision.Old.NameOf)));
        var layout = new EvaluatedLayout(_problem.Constraints.Models, farm, EvaluatedLayout.UserTolerance);
        return [.. _problem.Constraints.Check(layout, scope).Where(breach => breach.Kind != LatticePattern.Key)];
    }

    private void RefuseKept()
    {
        int[] kept = [.. Rows.Intersect(_revision.Kept)];
        Violation[] alone = [.. kept.Where(IsMisplaced).Select(row => _misplaced[row])];
        if ((alone is [] && kept is not [] ? Check(kept, Scope.Layout) : alone) is [_, ..] breaches)
            throw new InputException(
                $"revise.keep: the turbines that it holds break a rule, whatever else moves: {breaches.Listed()}. "
                    + "Take one out of it. One that is built belongs in site.fixed, which is exempt from the rules on places."
            );
        if (kept.Length > _problem.Counts.Max)
            throw new InputException(
                $"revise.keep: it holds {Plural.Of(kept.Length, "turbine")}, and the study allows only "
                    + $"{_problem.Counts.Max}. Keep fewer."
            );
    }

    /// <summary>The lattice is that of most of the turbines, and the others are misplaced.</summary>
    private PlacementRules OnOldLattice(LatticeSite site)
    {
        var pattern = site.Pattern;
        var reach = EvaluatedLayout.UserTolerance + LatticePattern.RoundingMetres + (pattern.Anchor?.Scatter ?? 0);
        int[] bound = [.. Rows.Where(row => !pattern.IsExempt(Old[row]))];
        for (var on = bound.ToList(); 2 * on.Count >= bound.Length; )
        {
            var lattice = pattern.Fit(LayoutOf(on));
            if (!on.TrueForAll(row => OffsetOf(row) <= reach))
            {
                on.Remove(on.MaxBy(OffsetOf));
                continue;
            }
            foreach (var row in bound.Where(row => OffsetOf(row) > reach))
            {
                var message = $"{_revision.Old.NameOf(row)} is {OffsetOf(row):0.###} m off the lattice";
                _misplaced.TryAdd(row, new(LatticePattern.Key, OffsetOf(row), message));
            }
            return site.RulesOn(lattice, site.BuildableNodes(lattice), site.Project(LayoutOf(on)))
                ?? throw NoPlaceFor(Rows[0]);

            double OffsetOf(int row) => lattice.OffsetOf(Old[row].Position);
        }
        throw new InputException(
            "revise: the study has a pattern, and the old layout stands on no lattice that could stay. "
                + "Remove pattern, or set revise.move to all."
        );
    }
}
