using WindIslands.Farm.Costs;
using WindIslands.Farm.Energy;
using WindIslands.Search.Constraints;
using WindIslands.Search.Populations;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Assessments;

/// <summary>Assesses layouts against one study, apart from any search. Thread-safe.</summary>
internal sealed class Assessor
{
    private readonly Study _study;
    private readonly CostModel _cost;
    private readonly ConstraintSet _constraints;

    public Assessor(Study study)
    {
        _study = study;
        _cost = study.CostModel();
        _constraints = ConstraintCatalogue.For(study);
        Energy = study.EnergyModel();
    }

    public EnergyModel Energy { get; }

    /// <summary>A layout that a user brings. It may break any rule, and is allowed for rounding.</summary>
    public Assessment AssessGiven(NamedLayout layout) => Assess(layout, Inspection.UserTolerance);

    /// <summary>What a search found. The first is the headline layout, which is compared with the user's own.</summary>
    /// <exception cref="InvalidOperationException">A layout breaks a rule, so the search is at fault.</exception>
    public Assessment[] AssessFound(Individual[] archive)
    {
        var assessments = new Assessment[archive.Length];
        Parallel.For(0, archive.Length, i =>
            assessments[i] = Assess(new(archive[i].Layout), Inspection.SearchTolerance)
        );
        Array.ForEach(assessments, Verify);
        if (assessments is [var headline, ..] && _study.Layout is { } own)
            assessments[0] = headline with { StartingMwh = Energy.Aep(own.Turbines).NetMwh };
        return assessments;
    }

    private static InvalidOperationException SearchFault(string fault) =>
        new($"The search gave a layout that {fault}, so none was written.");

    /// <summary>The last guard, so that a fault in the search never reaches a user's plans.</summary>
    private void Verify(Assessment found)
    {
        var count = found.Layout.Count;
        if (count < _study.Turbines?.Min || count > _study.Turbines?.Max)
            throw SearchFault($"has {count} turbines");
        if (found.Violations is [var first, ..])
            throw SearchFault($"breaks the {first.Kind} rule ({first.Message})");
    }

    private Assessment Assess(NamedLayout layout, double toleranceMetres)
    {
        var turbines = layout.Turbines;
        var cable = SpanningTree.Length(turbines);
        var cost = _cost(turbines.Count, cable);
        var violations = _constraints.Check(new(layout, cost, toleranceMetres));
        return new(turbines, Energy.Aep(turbines), cable, _study.Cost is null ? null : cost, violations)
        {
            Names = layout.Names,
        };
    }
}
