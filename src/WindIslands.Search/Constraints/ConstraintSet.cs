using WindIslands.Farm.Layouts;
using WindIslands.Search.Pricing;

namespace WindIslands.Search.Constraints;

/// <summary>The constraints that apply to one study.</summary>
internal sealed class ConstraintSet(Constraint[] constraints)
{
    public MoveFilter[] Filters { get; } = [.. constraints.Select(one => one.Filter).OfType<MoveFilter>()];

    public TypeFilter[] TypeFilters { get; } = [.. constraints.Select(one => one.TypeFilter).OfType<TypeFilter>()];

    /// <summary>Turbine by turbine, and then those of the farm as a whole.</summary>
    public Violation[] Check(Inspection layout) =>
        [.. constraints.SelectMany(one => one.Check(layout)).OrderBy(breach => breach.Turbine ?? int.MaxValue)];

    /// <summary>The breaches that lie with a turbine's place, at the search's own tolerance.</summary>
    public IEnumerable<Violation> CheckPlaces(Layout layout)
    {
        var inspection = new Inspection(new(layout), Cost: 0, Inspection.SearchTolerance);
        return constraints.SelectMany(one => one.Check(inspection)).Where(breach => breach.Turbine is not null);
    }

    public bool AllowsAlone(Turbine turbine) => !CheckPlaces([turbine]).Any();

    public Price[] Prices(FarmScale scale) => [.. constraints.Select(one => one.Price(scale)).OfType<Price>()];

    public double Excess(in Design design)
    {
        var excess = 0.0;
        foreach (var constraint in constraints)
            excess += constraint.Excess(design);
        return excess;
    }

    public int MostTurbines(TurbineCount asked) => constraints.Min(one => one.MostTurbines(asked));
}
