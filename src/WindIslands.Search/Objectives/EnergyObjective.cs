using WindIslands.Search.Pricing;

namespace WindIslands.Search.Objectives;

/// <summary>The most net energy a year. The move scorer follows it, so it needs no price.</summary>
internal sealed class EnergyObjective() : Objective("energy", "Energy", "MWh a year", Sense.Maximise)
{
    public static EnergyObjective Instance { get; } = new();

    public override double Value(in Design design, double energyMwh) => energyMwh;

    public override Price? PriceAlone(in Design design, double energyMwh, FarmScale scale) => null;

    public override DesignObjective? TradeOff(FarmScale scale) => null;

    public override (double Best, double Worst) Range(in Design spreadOut, FarmScale scale) =>
        (scale.MostTurbineMwh * (scale.Counts.Max + scale.Built), 0);
}
