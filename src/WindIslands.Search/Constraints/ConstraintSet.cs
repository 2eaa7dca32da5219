using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Pricing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>The constraints that apply to one study.</summary>
/// <param name="built">The study's turbines that stand already.</param>
internal sealed class ConstraintSet(Constraint[] constraints, Layout built)
{
    private readonly Constraint[] _ofPlaces = Array.FindAll(constraints, one => one.IsOfPlaces);

    /// <summary>If so, no rule ties distant turbines together.</summary>
    public bool AreAllOfPlaces => _ofPlaces.Length == constraints.Length;

    public MoveFilter[] Filters { get; } = [.. constraints.Select(one => one.Filter).OfType<MoveFilter>()];

    public TypeFilter[] TypeFilters { get; } = [.. constraints.Select(one => one.TypeFilter).OfType<TypeFilter>()];

    public bool Penalises { get; } = Array.Exists(constraints, one => one.Penalises);

    /// <summary>A whole farm's breaches: turbine by turbine, and then those of the farm as a whole.</summary>
    public Violation[] Check(NamedLayout farm, double cost, double toleranceMetres) =>
        [.. Check(constraints, farm, cost, toleranceMetres).OrderBy(breach => breach.Turbine ?? int.MaxValue)];

    /// <summary>The rules on places that a farm's built turbines break, and are exempt from.</summary>
    public Violation[] Exemptions(NamedLayout farm)
    {
        if (built.Count == 0)
            return [];
        var asBuilt = new Inspection(
            farm,
            Cost: 0,
            Inspection.UserTolerance,
            BuiltTurbines.IndicesIn(farm.Turbines, built)
        );
        return [.. constraints.SelectMany(one => one.Exemptions(asBuilt)).OrderBy(breach => breach.Turbine)];
    }

    /// <summary>Those of the search's turbines beside the built ones, at its own tolerance.</summary>
    public Violation[] CheckNew(Layout layout, double cost) => Check(FarmOf(layout), cost, Inspection.SearchTolerance);

    /// <summary>Those of them that lie with a turbine's place.</summary>
    public IEnumerable<Violation> CheckPlaces(Layout layout, double toleranceMetres = Inspection.SearchTolerance) =>
        Check(_ofPlaces, FarmOf(layout), cost: 0, toleranceMetres);

    public bool AllowsAlone(Turbine turbine) => !CheckPlaces([turbine]).Any();

    public Price[] Prices(FarmScale scale) => [.. constraints.Select(one => one.Price(scale)).OfType<Price>()];

    /// <inheritdoc cref="Constraint.Penalised"/>
    public MoveScorer Penalised(MoveScorer scorer, double overridingMwh) =>
        constraints.Aggregate(scorer, (inner, constraint) => constraint.Penalised(inner, overridingMwh));

    public double Excess(in Design design)
    {
        var excess = 0.0;
        foreach (var constraint in constraints)
            excess += constraint.Excess(design);
        return excess;
    }

    public int MostTurbines(TurbineCount asked) => constraints.Min(one => one.MostTurbines(asked));

    private NamedLayout FarmOf(Layout layout) => new(built.Count == 0 ? layout : [.. layout, .. built]);

    private IEnumerable<Violation> Check(Constraint[] chosen, NamedLayout farm, double cost, double toleranceMetres)
    {
        var inspection = new Inspection(farm, cost, toleranceMetres, BuiltTurbines.IndicesIn(farm.Turbines, built));
        return chosen.SelectMany(one => one.Check(inspection));
    }
}
