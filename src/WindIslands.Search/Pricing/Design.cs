using WindIslands.Farm.Costs;
using WindIslands.Farm.Layouts;

namespace WindIslands.Search.Pricing;

/// <summary>A layout with its cable and its cost: all that is known of it without the wind.</summary>
internal readonly ref struct Design(ReadOnlySpan<Turbine> turbines, Costing costing)
{
    public ReadOnlySpan<Turbine> Turbines { get; } = turbines;

    /// <summary>Zero where the study has no cost model.</summary>
    public double Cost => costing.Cost;

    /// <summary>In the search, zero unless something depends on <see cref="Dependence.Cable"/>.</summary>
    public double CableMetres => costing.CableMetres;

    public Finances Finances => costing.Finances;
}
