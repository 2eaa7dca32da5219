using WindIslands.Search.Populations;
using WindIslands.Search.Problems;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Who stays in a population of a given size, under a single objective.</summary>
internal sealed class FittestSurvive(int size, Problem problem)
{
    /// <summary>Layouts whose turbines are, on average, this many diameters from each other's count as one.</summary>
    private const double TwinDiameters = 0.4;

    /// <summary>
    /// The fittest, but of near twins only the better, so that migration cannot fill an island with copies.
    /// </summary>
    public Individual[] Survivors(Individual[] population, IEnumerable<Individual> newcomers)
    {
        var twinDistance = TwinDiameters * problem.Scale.Diameter;
        var members = population.ToList();
        foreach (var newcomer in newcomers)
        {
            var twins = members.FindAll(member =>
                LayoutDistance.Between(newcomer.Layout, member.Layout) < twinDistance
            );
            if (twins.Exists(twin => problem.Objectives.Compare(twin, newcomer) <= 0))
                continue;
            members.RemoveAll(twins.Contains);
            members.Add(newcomer);
        }
        return [.. members.Order(problem.Objectives).Take(size)];
    }
}
