using WindIslands.Farm.Costs;
using WindIslands.Search.Pricing;

namespace WindIslands.Search.Objectives;

/// <summary>The least levelised cost of energy.</summary>
internal sealed class LcoeObjective() : FinanceObjective("lcoe", "Cost of energy", Sense.Minimise)
{
    public static LcoeObjective Instance { get; } = new();

    public override string UnitIn(Money money) => money.Per("MWh");

    public override double Value(in Design design, double energyMwh) => design.Finances.Lcoe(energyMwh);

    /// <summary>At worst, the fewest turbines need the longest cable and lose half their energy.</summary>
    public override (double Best, double Worst) Range(in Design spreadOut, FarmScale scale)
    {
        var dearest = scale.Cost.Most(scale.Counts.Min, scale.Dearest(spreadOut.CableMetres));
        return (0, dearest.Finances.Lcoe(scale.TurbineMwh * (scale.Counts.Min + scale.Built) / 2));
    }

    /// <summary>At the layout's own ratio, whatever raises the merit lowers that ratio (Dinkelbach, 1967).</summary>
    protected override double MwhPerYearlyCost(in Design design, double energyMwh) =>
        energyMwh / Math.Max(design.Finances.YearlyCost, FarmScale.LeastDivisor);
}
