using WindIslands.Farm.Sites;

namespace WindIslands.Search.Islands;

/// <summary>A layout with its exact score.</summary>
/// <param name="Layout">Turbine positions in the study's coordinates.</param>
/// <param name="Score">From the exact model.</param>
/// <param name="Genes">What else the algorithm hands down, such as step sizes. May be empty.</param>
internal sealed record Individual(Point[] Layout, Score Score, double[] Genes);

/// <param name="EnergyMwh">Net yearly energy.</param>
/// <param name="Cost">Zero where the study has no cost model.</param>
/// <param name="CableMetres">Zero where neither an objective nor the cost depends on it.</param>
/// <param name="Violation">Zero for a layout that keeps every constraint, the budget included.</param>
internal readonly record struct Score(double EnergyMwh, double Cost, double CableMetres, double Violation)
{
    public bool IsFeasible => Violation == 0;
}
