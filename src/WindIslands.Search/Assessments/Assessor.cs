using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Wind;
using WindIslands.Search.Changes;
using WindIslands.Search.Constraints;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Pareto;
using WindIslands.Search.Populations;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Assessments;

/// <summary>Assesses layouts against one study, apart from any search. Thread-safe.</summary>
internal sealed class Assessor(Study study)
{
    private readonly ConstraintSet _constraints = ConstraintCatalogue.For(study);
    private readonly Cabling? _cabling = study.Router() is { } router ? new(study, router) : null;

    /// <summary>False to number the turbines of a search, as releases before 2.0.0 did.</summary>
    public bool KeepsNames { get; init; } = true;

    private EnergyModel Energy => _constraints.Models.Energy;

    private Succession? Succession => field ??= KeepsNames ? Succession.Of(study, _constraints.Models.Night) : null;

    /// <summary>A revision's turbines stay as the old file rounded them, and its cables as they lie.</summary>
    private bool HoldsOld => study.Part<Revision>() is { HoldsAny: true };

    /// <summary>A layout that a user brings. It may break any rule, and is allowed for rounding.</summary>
    /// <exception cref="InputException">A turbine stands where the wind, the depth or the ground is not known, or no network can be laid.</exception>
    public Assessment AssessGiven(NamedLayout layout) =>
        WithNeighbourEffect(Assess(layout, EvaluatedLayout.UserTolerance));

    /// <summary>What a search found. The first is the headline layout, which is compared with the user's own.</summary>
    /// <exception cref="InvalidOperationException">A layout breaks a rule, so the search is at fault.</exception>
    public Assessment[] AssessFound(Individual[] archive)
    {
        var assessments = new Assessment[archive.Length];
        Parallel.For(0, archive.Length, i => assessments[i] = AsFound(archive[i].Layout, archive[i].Network));
        if (_cabling is not null && !HoldsOld && assessments is [_, ..])
            assessments = WithThoroughHeadline(assessments, _cabling);
        Array.ForEach(assessments, Verify);
        var starting = assessments is [] ? null : StartingDesign();
        var own = starting ?? UsersLayout();
        if (assessments is [var headline, ..])
            assessments[0] = WithNeighbourEffect(headline) with
            {
                StartingMwh = own?.Aep.NetMwh,
                StartingNetMwh = own?.NetMwh,
                Starting = starting,
            };
        return assessments;
    }

    /// <summary>The same, with what a revision's headline layout is compared with.</summary>
    /// <param name="unheld">The archive of the search in which everything could move, if there was one.</param>
    /// <param name="generations">Those of the run.</param>
    public Assessment[] AssessFound(Individual[] archive, Individual[] unheld, int generations)
    {
        var found = AssessFound(archive);
        if (study.Part<Revision>() is not { } revision || found is [])
            return found;
        var old = new EvaluatedLayout(_constraints.Models, revision.Old, EvaluatedLayout.UserTolerance);
        var before = new Assessment(old) { Violations = [.. _constraints.Check(old, Scope.Design)] };
        var ordinary = new Assessor(study.With<Revision>(null) with { Layout = null });
        var allMoved = ordinary.AssessFound([.. unheld.Take(1)]).FirstOrDefault();
        return [found[0] with { Revised = new(before, allMoved, generations) }, .. found[1..]];
    }

    private static InvalidOperationException SearchFault(string fault) =>
        new($"The search gave a layout that {fault}, so none was written.");

    private Assessment AsFound(Layout layout, CableNetwork? network) =>
        Assess(
            Succession?.Named(layout, network) ?? new(layout) { Network = network },
            HoldsOld ? EvaluatedLayout.UserTolerance : EvaluatedLayout.SearchTolerance
        );

    /// <summary>
    /// The headline is routed as a user's layout is, and the members that it then beats leave the front. A cheaper
    /// network may be a longer one, and so cost it the lead.
    /// </summary>
    private Assessment[] WithThoroughHeadline(Assessment[] front, Cabling cabling)
    {
        HashSet<Layout> routed = [];
        while (routed.Add(front[0].Layout))
        {
            var farm = front[0].Farm;
            farm = farm with { Network = cabling.Improved(farm.Turbines, farm.Network!) };
            var improved = Assess(farm, EvaluatedLayout.SearchTolerance);

            // The router only estimates the heat, and may spend capital to save it.
            var isWorse = study.HeatingCables() is not null && VectorOf(improved)[0] > VectorOf(front[0])[0];
            front[0] = isWorse || improved.OverBudget > 0 ? front[0] : improved;
            front = [.. front.OrderBy(member => VectorOf(member)[0])];
        }
        var vectors = Array.ConvertAll(front, VectorOf);
        return [.. front.Where((_, i) => i == 0 || !Dominance.Dominates(vectors[0], vectors[i]))];

        double[] VectorOf(Assessment member) =>
            Array.ConvertAll(study.Objectives, objective => objective.ToMinimise(member.ValueOf(objective)));
    }

    /// <summary>The last guard, so that a fault in the search never reaches a user's plans.</summary>
    private void Verify(Assessment found)
    {
        var count = found.Layout.Count;
        if (count < study.Turbines?.Min || count > study.Turbines?.Max)
            throw SearchFault($"has {count} turbines");
        if (!study.PlacedMix().Admits(study.WithoutBuilt(found.Layout)))
            throw SearchFault("has other turbine types than the mix");
        if (found.Violations is [var first, ..])
            throw SearchFault($"breaks the {first.Kind} rule ({first.Message})");
    }

    private Assessment Assess(NamedLayout given, double toleranceMetres)
    {
        var farm = study.WithBuilt(given);
        Violation[] ofPlaces = [.. _constraints.Check(new(_constraints.Models, farm, toleranceMetres), Scope.Places)];
        RefuseWithoutWind(farm, ofPlaces);
        if (farm.Network is null && Array.Exists(ofPlaces, breach => breach.Kind == CableConstraint.Kind))
            farm = farm with { Network = RoutedThroughObstacles(farm) };
        RefuseUnpriced(farm, ofPlaces);
        farm = farm with { Network = farm.Network ?? _cabling?.Route(farm) };
        var layout = new EvaluatedLayout(_constraints.Models, farm, toleranceMetres);
        return new(layout)
        {
            Aep = layout.Aep,
            Violations = [.. _constraints.Check(layout, Scope.Design)],
            Exemptions = _constraints.Exemptions(layout),
        };
    }

    /// <summary>A draft may have a turbine in an exclusion. Its cable then breaks a rule too, but it can be scored.</summary>
    /// <returns>Null where no turbine stands in an obstacle.</returns>
    private CableNetwork? RoutedThroughObstacles(NamedLayout farm)
    {
        var rules = study.Part<CableRules>()!;
        var open = rules.OpenTo(farm.Turbines);
        return open.Obstacles.Length == rules.Obstacles.Length
            ? null
            : new Assessor(study.With(open)).Assess(farm, EvaluatedLayout.UserTolerance).Farm.Network;
    }

    /// <summary>Without the ground, a foundation or a network some figure is unknown. A network that is given can still be priced.</summary>
    private static void RefuseUnpriced(NamedLayout layout, Violation[] violations)
    {
        var faults = Array.FindAll(violations, breach =>
            breach.Kind is DataConstraint.DepthKind or DataConstraint.GroundKind
            || (breach.Kind == CableConstraint.Kind && layout.Network is null)
        );
        if (faults is not [var first, ..])
            return;
        throw new InputException($"layout: {Plural.Clauses([first.Message], faults.Length)}.");
    }

    private void RefuseWithoutWind(NamedLayout layout, Violation[] violations)
    {
        string[] names = [.. violations.Where(IsWithoutWind).Select(breach => layout.NameOf(breach.Turbine ?? 0))];
        if (names.Length == 0 || study.Resource?.Map is not { } map)
            return;
        var extent = map.Extent;
        var where =
            map is ResourcePoints
                ? $"A turbine must stand within {ResourcePoints.Reach} m of one of its points."
                : $"It covers x {extent.Min.X:0} to {extent.Max.X:0} "
                    + $"and y {extent.Min.Y:0} to {extent.Max.Y:0}, and may have gaps.";
        throw new InputException($"layout: the wind resource has no data at {Plural.FirstFew(names)}. {where}");
    }

    private static bool IsWithoutWind(Violation breach) => breach.Kind == DataConstraint.WindKind;

    /// <summary>The other members of a front do without it.</summary>
    private Assessment WithNeighbourEffect(Assessment assessment)
    {
        if (Energy.Neighbours.Count == 0)
            return assessment;
        var aloneMwh = Energy.Beside([]).Aep(assessment.Layout).NetMwh;
        var neighboursMwh = Energy.Beside(assessment.Layout).Aep(Energy.Neighbours).NetMwh;
        var takenMwh = Energy.Beside([]).Aep(Energy.Neighbours).NetMwh - neighboursMwh;
        return assessment with { Neighbours = new(LostMwh: aloneMwh - assessment.Aep.NetMwh, takenMwh) };
    }

    /// <summary>Null where the user has no layout, or it cannot be priced, which the search's notes have told of.</summary>
    private Assessment? StartingDesign()
    {
        if (study.Layout is not { } own || (_cabling is null && _constraints.Models.Cost.Project is null))
            return null;
        try
        {
            return Assess(own, EvaluatedLayout.UserTolerance);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Null where the user has no layout, or its energy cannot be known.</summary>
    private EvaluatedLayout? UsersLayout() =>
        study.Layout?.Turbines is { } own
        && !_constraints.Check(_constraints.FarmOf(study.WithoutBuilt(own)), Scope.Places).Any(IsWithoutWind)
            ? new(_constraints.Models, study.Layout, EvaluatedLayout.UserTolerance)
            : null;
}
