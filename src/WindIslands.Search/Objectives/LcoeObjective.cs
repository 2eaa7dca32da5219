using WindIslands.Search.Pricing;

namespace WindIslands.Search.Objectives;

/// <summary>The least levelised cost of energy.</summary>
internal sealed class LcoeObjective() : Objective("lcoe", "Cost of energy", "per MWh", Sense.Minimise)
{
    public static LcoeObjective Instance { get; } = new();

    public override bool NeedsCostModel => true;

    public override double Value(in Design design, double energyMwh) => design.Finances.Lcoe(energyMwh);

    /// <summary>At the layout's own ratio, whatever raises the merit lowers that ratio (Dinkelbach, 1967).</summary>
    public override Price PriceAlone(in Design design, double energyMwh, FarmScale scale)
    {
        var weight = MwhPerYearlyCost(design, energyMwh);
        return new(scale.CostDependsOn, (in priced) => weight * priced.Finances.YearlyCost);
    }

    public override DesignObjective? TradeOff(FarmScale scale) => CostObjective.Instance.TradeOff(scale);

    public override double? MwhPerCapital(in Design design, double energyMwh) =>
        design.Finances.RecoveryFactor * MwhPerYearlyCost(design, energyMwh);

    /// <summary>At worst, the fewest turbines need the longest cable and lose half their energy.</summary>
    public override (double Best, double Worst) Range(in Design spreadOut, FarmScale scale)
    {
        var dearest = scale.Cost.Most(scale.Counts.Min, scale.Dearest(spreadOut.CableMetres));
        return (0, dearest.Finances.Lcoe(scale.TurbineMwh * (scale.Counts.Min + scale.Built) / 2));
    }

    private static double MwhPerYearlyCost(in Design design, double energyMwh) =>
        energyMwh / Math.Max(design.Finances.YearlyCost, FarmScale.LeastDivisor);
}
