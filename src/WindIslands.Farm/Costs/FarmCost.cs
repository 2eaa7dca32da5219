using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Costs;

/// <summary>A cost model, with the prices of the turbine types that have their own.</summary>
/// <param name="surcharges">By type: what one turbine costs more than the model says.</param>
/// <param name="placed">The types that a search may place.</param>
internal sealed class FarmCost(CostModel model, double[] surcharges, int[] placed)
{
    private readonly bool _hasSurcharges = Array.Exists(surcharges, surcharge => surcharge != 0);
    private readonly double _leastSurcharge = placed.Min(type => surcharges[type]);
    private readonly double _mostSurcharge = placed.Max(type => surcharges[type]);

    public bool UsesCable { get; } = model(1, 1) > model(1, 0);

    public bool VariesByType => _leastSurcharge < _mostSurcharge;

    public double Of(ReadOnlySpan<Turbine> turbines, double cableMetres)
    {
        var cost = model(turbines.Length, cableMetres);
        for (var i = 0; _hasSurcharges && i < turbines.Length; i++)
            cost += surcharges[turbines[i].Type];
        return cost;
    }

    /// <summary>The cost of a farm that has these turbines as well as those that are given to it.</summary>
    public FarmCost Beside(Layout built)
    {
        var surcharge = built.Sum(turbine => surcharges[turbine.Type]);
        return built.Count == 0
            ? this
            : new((turbines, cable) => model(turbines + built.Count, cable) + surcharge, surcharges, placed);
    }

    /// <summary>With so many turbines of the cheapest type that is placed.</summary>
    public double Least(int turbines, double cableMetres) => model(turbines, cableMetres) + turbines * _leastSurcharge;

    public double Most(int turbines, double cableMetres) => model(turbines, cableMetres) + turbines * _mostSurcharge;

    /// <summary>What a turbine of a type costs more than one of the cheapest that is placed.</summary>
    public double Premium(int type) => surcharges[type] - _leastSurcharge;
}
