using WindIslands.Farm;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Settings;
using WindIslands.Search.Pricing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>The farm costs no more than the budget.</summary>
/// <param name="spacing">The least cable between two turbines.</param>
internal sealed class BudgetConstraint(double budget, CostModel cost, double spacing) : Constraint
{
    public const string Kind = "budget";

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Kind, "The farm costs no more than the budget.", [], Create);

    public override IEnumerable<Violation> Check(Inspection layout)
    {
        var excess = Above(layout.Cost);
        return excess > 0 ? [new(Kind, excess, $"The cost is {excess:#,0.##} above the budget")] : [];
    }

    public override double Excess(in Design design) => Above(design.Cost);

    /// <summary>Only cable can break the budget, since <see cref="MostTurbines"/> holds the count within it.</summary>
    public override Price? Price(FarmScale scale)
    {
        if (scale.CostDependsOn != Dependence.Cable)
            return null;

        // To exceed the budget by one turbine's share of it costs more than a turbine can bring.
        var spendable = Math.Max(budget - cost(0, 0), FarmScale.LeastDivisor);
        var weight = scale.OverridingMwh * scale.Counts.Max / spendable;
        return new(Dependence.Cable, (in design) => weight * Excess(design));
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
        study.Budget is { } budget ? new(budget, study.CostModel(), study.SpacingRule().Narrowest) : null;

    private double Above(double amount) => Math.Max(0, amount - budget);

    private double LeastCost(int turbines) => cost(turbines, (turbines - 1) * spacing);
}
