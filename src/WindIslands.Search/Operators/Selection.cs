using WindIslands.Search.Randomness;

namespace WindIslands.Search.Operators;

/// <summary>Selectors pick places in a population that is sorted fittest first.</summary>
internal static class Selection
{
    /// <summary>The fittest of several drawn with replacement.</summary>
    public static int Tournament(int population, int size, RandomStream random)
    {
        var best = population;
        for (var round = 0; round < size; round++)
            best = Math.Min(best, random.Below(population));
        return best;
    }

    /// <summary>Weights of 1/√rank.</summary>
    public static double[] RankScaling(int population) =>
        [.. Enumerable.Range(1, population).Select(rank => 1 / Math.Sqrt(rank))];

    /// <summary>Independent draws in proportion to the weights.</summary>
    public static int[] RouletteWheel(double[] weights, int count, RandomStream random) =>
        OnWheel(weights, Enumerable.Range(0, count).Select(_ => random.Uniform()));

    /// <summary>
    /// Equal steps from one random start, so each is picked its expected number of times, rounded up or down.
    /// </summary>
    public static int[] StochasticUniform(double[] weights, int count, RandomStream random)
    {
        var start = random.Uniform();
        return random.Shuffled(OnWheel(weights, Enumerable.Range(0, count).Select(step => (start + step) / count)));
    }

    private static int[] OnWheel(double[] weights, IEnumerable<double> pointers)
    {
        var total = 0.0;
        var ends = new double[weights.Length];
        foreach (var (i, weight) in weights.Index())
        {
            total += weight;
            ends[i] = total;
        }
        return [.. pointers.Select(SlotAt)];

        int SlotAt(double pointer)
        {
            var at = pointer * total;
            var found = Array.BinarySearch(ends, at);
            return Math.Min(found >= 0 ? found + 1 : ~found, ends.Length - 1);
        }
    }
}
