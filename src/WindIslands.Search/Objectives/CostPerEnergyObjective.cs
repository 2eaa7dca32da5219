using WindIslands.Farm.Energy;
using WindIslands.Search.Pricing;

namespace WindIslands.Search.Objectives;

/// <summary>The least cost for each kilowatt of mean power, as Mosetti et al. (1994) have it.</summary>
internal sealed class CostPerEnergyObjective()
    : Objective("cost-per-energy", "Cost per kW of mean power", "", Sense.Minimise)
{
    public static CostPerEnergyObjective Instance { get; } = new();

    public override bool NeedsCostModel => true;

    public override double Value(in Design design, double energyMwh) => Ratio(design.Cost, energyMwh);

    /// <summary>At the layout's own ratio, whatever raises the merit lowers that ratio (Dinkelbach, 1967).</summary>
    public override Price PriceAlone(in Design design, double energyMwh, FarmScale scale) =>
        CostObjective.Instance.PriceAt(energyMwh / Math.Max(design.Cost, FarmScale.LeastDivisor), scale);

    public override DesignObjective? TradeOff(FarmScale scale) => CostObjective.Instance.TradeOff(scale);

    /// <summary>At worst, the fewest turbines need the longest cable and lose half their energy.</summary>
    public override (double Best, double Worst) Range(in Design spreadOut, FarmScale scale)
    {
        var fewest = scale.Counts.Min;
        var dearest = scale.Cost.Most(fewest, scale.Dearest(spreadOut.CableMetres));
        return (0, Ratio(dearest.Cost, scale.TurbineMwh * (fewest + scale.Built) / 2));
    }

    private static double Ratio(double cost, double energyMwh) =>
        cost / Math.Max(energyMwh / Aep.MwhPerKwYear, FarmScale.LeastDivisor);
}
