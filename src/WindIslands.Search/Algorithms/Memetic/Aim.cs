using WindIslands.Search.Islands;
using WindIslands.Search.Problems;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>What one offspring strives for: the most energy less a price, in MWh a year, for its cost and its cable.</summary>
/// <param name="Problem">Gives the cost model and the budget.</param>
/// <param name="Counts">The counts among which it may move.</param>
/// <param name="CostWeight">MWh a year that one unit of cost is worth.</param>
/// <param name="CableWeight">MWh a year that a metre of cable is worth.</param>
internal sealed record Aim(Problem Problem, TurbineCount Counts, double CostWeight, double CableWeight)
{
    /// <summary>Where cost or cable is the objective, the price of one turbine outweighs its energy this many times.</summary>
    private const double Overriding = 5;

    /// <summary>Going over the budget by one turbine's cost is priced at this many turbines' energy.</summary>
    private readonly double _budgetWeight =
        Problem.CostUsesCable && Problem.Study.Budget is { } budget
            ? Overriding
                * Problem.Energy.GrossMwhPerTurbine
                * Problem.Counts.Max
                / Math.Max(budget - Problem.Cost(0, 0), 1e-9)
            : 0;

    public bool NeedsCable => CableWeight > 0 || (Problem.CostUsesCable && CostWeight + _budgetWeight > 0);

    /// <summary>
    /// The aim for a single objective, from a layout of the given score. For cost per energy the weight is the layout's own
    /// ratio, so whatever raises the merit lowers the ratio (Dinkelbach, 1967).
    /// </summary>
    public static Aim Single(Problem problem, Score score, int count)
    {
        var overriding = Overriding * problem.Energy.GrossMwhPerTurbine;
        var lastTurbine = score.Cost - problem.Cost(count - 1, score.CableMetres - problem.Spacing);
        return problem.Objectives.Objectives[0] switch
        {
            Objective.CostPerEnergy => new(problem, problem.Counts, score.EnergyMwh / Math.Max(score.Cost, 1e-9), 0),
            Objective.Cost => new(problem, problem.Counts, overriding / Math.Max(lastTurbine, 1e-9), 0),
            Objective.Cable => new(problem, problem.Counts, 0, overriding / problem.Spacing),
            _ => new(problem, problem.Counts, 0, 0),
        };
    }

    public double Price(int count, double cableMetres)
    {
        var cost = CostWeight + _budgetWeight > 0 ? Problem.Cost(count, cableMetres) : 0;
        return CostWeight * cost + CableWeight * cableMetres + _budgetWeight * Problem.OverBudget(cost);
    }
}
