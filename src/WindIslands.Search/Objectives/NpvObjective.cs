using WindIslands.Search.Pricing;

namespace WindIslands.Search.Objectives;

internal sealed class NpvObjective() : FinanceObjective("npv", "Net present value", Sense.Maximise)
{
    public static NpvObjective Instance { get; } = new();

    public override double Value(in Design design, double energyMwh) => design.Finances.Npv(energyMwh) ?? 0;

    /// <summary>From the most energy at no cost to the dearest farm that loses half of it, or at least to nothing.</summary>
    public override (double Best, double Worst) Range(in Design spreadOut, FarmScale scale)
    {
        var mostMwh = EnergyObjective.Instance.Range(spreadOut, scale).Best;
        var free = spreadOut.Finances with { YearlyCost = 0 };
        return (free.Npv(mostMwh) ?? 0, Math.Min(0, Value(spreadOut, mostMwh / 2)));
    }

    /// <summary>A year's cost is worth the energy that pays for it.</summary>
    protected override double MwhPerYearlyCost(in Design design, double energyMwh) =>
        1 / Math.Max(design.Finances.Price * design.Finances.DeliveredShare ?? 0, FarmScale.LeastDivisor);
}
