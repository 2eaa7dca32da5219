using WindIslands.Search.Pricing;

namespace WindIslands.Search.Objectives;

/// <summary>
/// An objective that does not depend on the wind, and of which less is better. Moves pay for it directly.
/// </summary>
internal abstract class DesignObjective(string name, string title, string unit)
    : Objective(name, title, unit, Sense.Minimise)
{
    public abstract double Measure(in Design design);

    public abstract Dependence DependsOn(FarmScale scale);

    /// <summary>
    /// About how much it changes when one turbine moves by so many metres, or is added that far away.
    /// </summary>
    public virtual double ChangeOver(double metres, FarmScale scale) => metres;

    public sealed override double Value(in Design design, double energyMwh) => Measure(design);

    /// <param name="weight">MWh a year for each unit.</param>
    public Price PriceAt(double weight, FarmScale scale) =>
        new(DependsOn(scale), (in design) => weight * Measure(design));

    public override Price PriceAlone(in Design design, double energyMwh, FarmScale scale) =>
        PriceAt(scale.OverridingMwh / ChangeOver(scale.Spacing, scale), scale);

    public override DesignObjective? TradeOff(FarmScale scale) => this;

    public override (double Best, double Worst) Range(in Design spreadOut, FarmScale scale) => (0, Measure(spreadOut));
}
