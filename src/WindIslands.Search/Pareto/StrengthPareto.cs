namespace WindIslands.Search.Pareto;

/// <summary>
/// The fitness and the clustering of SPEA (Zitzler and Thiele, 1999), on vectors of objectives of which less is better.
/// </summary>
internal static class StrengthPareto
{
    /// <summary>
    /// Less is fitter. An elite's fitness is its strength, the share of the population that it covers. A member of the
    /// population has one plus the strengths of the elites that cover it. The elites come first in the result.
    /// </summary>
    public static double[] Fitness(double[][] elite, double[][] population)
    {
        var strength = Array.ConvertAll(elite, one =>
            population.Count(member => Dominance.IsNoWorse(one, member)) / (population.Length + 1.0)
        );
        return
        [
            .. strength,
            .. population.Select(member => 1 + strength.Where((_, i) => Dominance.IsNoWorse(elite[i], member)).Sum()),
        ];
    }

    /// <summary>
    /// Merges the nearest clusters by average linkage until few enough remain, and returns the most central member of
    /// each.
    /// </summary>
    public static int[] Representatives(double[][] points, int count)
    {
        var clusters = points.Select((_, i) => new List<int> { i }).ToArray();
        var linkage = Array.ConvertAll(points, a => Array.ConvertAll(points, b => ObjectiveBox.Distance(a, b)));
        var alive = Enumerable.Range(0, points.Length).ToList();
        while (alive.Count > count)
        {
            var (kept, merged) = NearestPair(alive, linkage);
            var share = (double)clusters[merged].Count / (clusters[kept].Count + clusters[merged].Count);
            foreach (var other in alive)
            {
                linkage[kept][other] += share * (linkage[merged][other] - linkage[kept][other]);
                linkage[other][kept] = linkage[kept][other];
            }
            clusters[kept].AddRange(clusters[merged]);
            alive.Remove(merged);
        }
        return [.. alive.Select(i => MostCentral(clusters[i]))];

        int MostCentral(List<int> cluster) =>
            cluster.MinBy(member => cluster.Sum(other => ObjectiveBox.Distance(points[member], points[other])));
    }

    private static (int, int) NearestPair(List<int> alive, double[][] linkage)
    {
        var (first, second) = (alive[0], alive[1]);
        for (var i = 0; i < alive.Count; i++)
        {
            for (var j = i + 1; j < alive.Count; j++)
            {
                if (linkage[alive[i]][alive[j]] < linkage[first][second])
                    (first, second) = (alive[i], alive[j]);
            }
        }
        return (first, second);
    }
}
