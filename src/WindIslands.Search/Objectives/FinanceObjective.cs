using WindIslands.Search.Pricing;

namespace WindIslands.Search.Objectives;

/// <summary>An objective that weighs a project's yearly cost against its energy.</summary>
internal abstract class FinanceObjective(string name, string title, Sense sense)
    : Objective(name, title, unit: "", sense)
{
    public override bool NeedsCostModel => true;

    public override Price PriceAlone(in Design design, double energyMwh, FarmScale scale)
    {
        var weight = MwhPerYearlyCost(design, energyMwh);
        return new(scale.CostDependsOn, (in priced) => weight * priced.Finances.YearlyCost);
    }

    public override DesignObjective? TradeOff(FarmScale scale) => CostObjective.Instance.TradeOff(scale);

    public override double? MwhPerCapital(in Design design, double energyMwh) =>
        design.Finances.RecoveryFactor * MwhPerYearlyCost(design, energyMwh);

    protected abstract double MwhPerYearlyCost(in Design design, double energyMwh);
}
