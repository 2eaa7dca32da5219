using WindIslands.Farm;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Search.Pricing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>The farm costs no more than the budget.</summary>
/// <param name="spacing">The least cable between two turbines.</param>
internal sealed class BudgetConstraint(double budget, FarmCost cost, double spacing, TurbineMix mix, int fewestTurbines)
    : Constraint
{
    public const string Kind = "budget";

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Kind, "The farm costs no more than the budget.", [], Create);

    public override TypeFilter? TypeFilter => mix.IsChosenBySearch() && cost.VariesByType ? LeavesEnough : null;

    public override IEnumerable<Violation> Check(Inspection layout)
    {
        var excess = Above(layout.Cost);
        return excess > 0 ? [new(Kind, excess, $"The cost is {excess:#,0.##} above the budget")] : [];
    }

    public override double Excess(in Design design) => Above(design.Cost);

    /// <summary>
    /// Only cable and foundations can break it, since <see cref="MostTurbines"/> and the filter hold the turbines within it.
    /// </summary>
    public override Price? Price(FarmScale scale)
    {
        if (scale.CostDependsOn == Dependence.Count)
            return null;

        // To exceed the budget by one turbine's share of it costs more than a turbine can bring.
        var spendable = Math.Max(budget - cost.Least(0, default), FarmScale.LeastDivisor);
        var weight = scale.OverridingMwh * scale.Counts.Max / spendable;
        return new(scale.CostDependsOn, (in design) => weight * Excess(design));
    }

    public override int MostTurbines(TurbineCount asked)
    {
        if (LeastCost(asked.Min) > budget)
        {
            throw new InputException(
                $"cost.budget: {budget:N0} is less than the {LeastCost(asked.Min):N0} that {asked.Min} turbine(s) cost "
                    + "at least. Raise it, or ask for fewer turbines."
            );
        }
        return Enumerable.Range(asked.Min, asked.Choices()).Last(count => LeastCost(count) <= budget);
    }

    private static BudgetConstraint? Create(Study study, ModelConfig? options) =>
        study.Budget is { } budget
            ? new(
                budget,
                study.CostModel().Beside(study.BuiltLayout()),
                study.SpacingRule().Narrowest,
                study.PlacedMix(),
                study.NewTurbines()?.Min ?? 0
            )
            : null;

    private double Above(double amount) => Math.Max(0, amount - budget);

    private double LeastCost(int turbines)
    {
        var premiumOfMix = mix.Counts?.Zip(mix.Types, (count, type) => count * cost.Premium(type)).Sum() ?? 0;
        return cost.Least(turbines, new((turbines - 1) * spacing)) + premiumOfMix;
    }

    /// <summary>It must leave enough for the turbines that the least count still lacks.</summary>
    private bool LeavesEnough(int type, ReadOnlySpan<Turbine> others)
    {
        var least = LeastCost(Math.Max(fewestTurbines, others.Length + 1)) + cost.Premium(type);
        foreach (var other in others)
            least += cost.Premium(other.Type);
        return least <= budget;
    }
}
