using WindIslands.Search.Pricing;

namespace WindIslands.Search.Objectives;

internal sealed class CostObjective() : DesignObjective("cost", "Cost", "")
{
    /// <summary>Puts the dearest layout inside the range, where it still adds to the hypervolume.</summary>
    private const double Headroom = 1.1;

    public static CostObjective Instance { get; } = new();

    public override bool NeedsCostModel => true;

    public override double Measure(in Design design) => design.Cost;

    public override Dependence DependsOn(FarmScale scale) => scale.CostDependsOn;

    public override Price PriceAlone(in Design design, double energyMwh, FarmScale scale)
    {
        var withOneFewer = scale.Cost.Of(design.Turbines[..^1], cable: default).Cost;
        var withAll = scale.Cost.Of(design.Turbines, scale.Dearest(scale.Spacing)).Cost;
        var lastTurbine = Math.Max(withAll - withOneFewer, FarmScale.LeastDivisor);
        return PriceAt(scale.OverridingMwh / lastTurbine, scale);
    }

    /// <summary>
    /// A metre is given the weight that it would have if a turbine cost as much as a hundred diameters.
    /// </summary>
    public override double ChangeOver(double metres, FarmScale scale)
    {
        const double DiametersPerTurbine = 100;
        var turbine = Math.Max(
            scale.Cost.Most(1, default).Cost - scale.Cost.Most(0, default).Cost,
            FarmScale.LeastDivisor
        );
        return turbine * metres / (DiametersPerTurbine * scale.Diameter);
    }

    /// <summary>At a given count, only the types, the foundations and the cable can change the cost.</summary>
    public override DesignObjective? TradeOff(FarmScale scale)
    {
        if (scale.CostDependsOnTypes || scale.Cost.VariesByPlace)
            return this;
        return scale.CostDependsOn == Dependence.Cable ? CableObjective.Instance : null;
    }

    public override (double Best, double Worst) Range(in Design spreadOut, FarmScale scale) =>
        (0, Headroom * spreadOut.Cost);
}
