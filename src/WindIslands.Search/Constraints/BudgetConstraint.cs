using WindIslands.Farm.Costs;
using WindIslands.Farm.Settings;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;
using WindIslands.Search.Pricing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

internal sealed class BudgetConstraint(Study study, double budget) : Constraint
{
    public const string Kind = "budget";

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Kind, "The farm costs no more than the budget.", [], study =>
            study.Budget is { } budget ? new BudgetConstraint(study, budget) : null
        );

    public override Scope Scope => Scope.Design;

    public override IEnumerable<Violation> Check(EvaluatedLayout layout) =>
        layout.Costing.Cost - budget is > 0 and var excess
            ? [new(Kind, excess, $"The cost is {study.Money().Sum(excess)} above the budget")]
            : [];

    /// <summary>The quota holds the turbines within it, which leaves the cable and the foundations to the ceiling.</summary>
    public override Limit[] Limits()
    {
        var (cost, leastCable) = (study.CostModel().Beside(study.BuiltLayout()), study.SpacingRule().Narrowest);
        return
        [
            new Quota(
                turbines => cost.Least(turbines, new((turbines - 1) * leastCable)),
                cost.Premium,
                budget,
                Refusal
            ),
            new Ceiling(
                FarmScale.DependenceOf(cost),
                (in design) => design.Cost,
                budget,
                budget - cost.Least(0, default)
            ),
        ];
    }

    private string Refusal(int turbines, double least) =>
        $"cost.budget: {study.Money().Sum(budget, Money.FineDigits)} is less than the "
        + $"{study.Money().Sum(least, Money.FineDigits)} that {turbines} turbine(s) cost at least. Raise it, or ask for fewer turbines.";
}
