using WindIslands.Search.Populations;
using WindIslands.Search.Pricing;

namespace WindIslands.Search.Pareto;

/// <summary>Reduces layouts to a bounded front. The result depends on the set given and not on its order.</summary>
internal sealed class ParetoArchive(ObjectiveSet objectives, int capacity)
{
    private const int LeastCapacity = 100;
    private const int MostCapacity = 500;

    /// <summary>With room for every turbine count of a wide range, and for a smooth curve otherwise.</summary>
    public ParetoArchive(ObjectiveSet objectives, TurbineCount counts)
        : this(objectives, Math.Clamp(counts.Choices(), LeastCapacity, MostCapacity)) { }

    /// <summary>
    /// The undominated layouts, best by the first objective first. With one objective, the best alone.
    /// </summary>
    public Individual[] Merge(IEnumerable<Individual> layouts)
    {
        // In this order, nothing is dominated by what comes after it.
        var front = new List<(Individual Member, double[] Vector)>();
        foreach (var layout in layouts.Order(objectives))
        {
            var vector = objectives.Vector(layout);
            if (!front.Exists(kept => Dominance.IsNoWorse(kept.Vector, vector)))
                front.Add((layout, vector));
        }
        return [.. Spread([.. front.Select(kept => kept.Vector)]).Select(i => front[i].Member)];
    }

    /// <summary>The best of each objective, then again and again the member farthest from all that are kept.</summary>
    private IEnumerable<int> Spread(double[][] vectors)
    {
        var all = Enumerable.Range(0, vectors.Length);
        if (vectors.Length <= capacity)
            return all;

        var scaled = ObjectiveBox.Around(vectors).Scale(vectors);
        var gap = Array.ConvertAll(vectors, _ => double.PositiveInfinity);
        var kept = new SortedSet<int>();
        for (var round = 0; kept.Count < capacity; round++)
        {
            var next = round < objectives.All.Count ? all.MinBy(i => vectors[i][round]) : Array.IndexOf(gap, gap.Max());
            kept.Add(next);
            for (var i = 0; i < gap.Length; i++)
                gap[i] = i == next ? -1 : Math.Min(gap[i], ObjectiveBox.Distance(scaled[i], scaled[next]));
        }
        return kept;
    }
}
