using WindIslands.Search.Problems;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>How much a lattice can gain by keeping its rows between the wind's directions, from 0 to 1.</summary>
internal static class RoseCoarseness
{
    private const double CoarseDirections = 12;

    public static double Of(Problem problem) => Math.Min(1, CoarseDirections / problem.Energy.Inflows.Length);
}
