namespace WindIslands.Search.Pareto;

/// <summary>The ranking of NSGA-II (Deb et al., 2002), on vectors of objectives of which less is better.</summary>
internal static class NondominatedSorting
{
    private static readonly Comparer<double[]> Lexically = Comparer<double[]>.Create(
        (a, b) => a.AsSpan().SequenceCompareTo(b)
    );

    /// <summary>Indices front by front, each with its least crowded members first.</summary>
    public static int[][] Fronts(double[][] vectors)
    {
        // In lexical order nothing is dominated by what follows, so each joins the first front that does not dominate
        // it.
        var fronts = new List<List<int>>();
        foreach (var i in Enumerable.Range(0, vectors.Length).OrderBy(i => vectors[i], Lexically))
        {
            var front = fronts.Find(front => !IsDominatedBy(front, i));
            if (front is null)
                fronts.Add([i]);
            else
                front.Add(i);
        }
        return [.. fronts.Select(LeastCrowdedFirst)];

        // From the last, which is the likeliest to dominate.
        bool IsDominatedBy(List<int> front, int i) =>
            front.FindLastIndex(member => Dominance.Dominates(vectors[member], vectors[i])) >= 0;

        int[] LeastCrowdedFirst(List<int> front)
        {
            var crowding = Crowding([.. front.Select(i => vectors[i])]);
            return [.. front.Index().OrderByDescending(member => crowding[member.Index]).Select(member => member.Item)];
        }
    }

    /// <summary>
    /// For each member of a front, the gap between its neighbours summed over the objectives; infinite at the ends.
    /// </summary>
    public static double[] Crowding(double[][] front)
    {
        var distance = new double[front.Length];
        for (var axis = 0; axis < front[0].Length; axis++)
        {
            int[] order = [.. Enumerable.Range(0, front.Length).OrderBy(i => front[i][axis])];
            var range = front[order[^1]][axis] - front[order[0]][axis];
            distance[order[0]] = distance[order[^1]] = double.PositiveInfinity;
            for (var k = 1; k < order.Length - 1 && range > 0; k++)
                distance[order[k]] += (front[order[k + 1]][axis] - front[order[k - 1]][axis]) / range;
        }
        return distance;
    }
}
