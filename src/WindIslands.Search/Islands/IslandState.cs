using WindIslands.Search.Populations;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Islands;

/// <summary>All that an island knows at the end of a generation. Immutable: its arrays are never written to.</summary>
/// <param name="Island">Its number, from zero.</param>
/// <param name="Random">The state of its own random stream.</param>
internal sealed record IslandState(int Island, ulong Random)
{
    public required RingSeat Seat { get; init; }

    /// <summary>Generations completed.</summary>
    public int Generation { get; init; }

    /// <summary>Candidates scored so far, whole or incremental.</summary>
    public long Evaluations { get; init; }

    /// <summary>The subpopulation, fittest first.</summary>
    public Individual[] Population { get; init; } = [];

    /// <summary>Null before the first generation, and for an algorithm that needs none.</summary>
    public AlgorithmMemory? Memory { get; init; }

    /// <summary>
    /// The best feasible layouts seen, best by the first objective first: one for a single objective, else a bounded
    /// Pareto front. Empty until one is found.
    /// </summary>
    public Individual[] Elites { get; init; } = [];

    /// <summary>The last generation in which <see cref="Elites"/> changed.</summary>
    public int ImprovedAt { get; init; }

    /// <summary>
    /// True while the algorithm's own stop rule holds. A run ends at the first migration interval that finds every
    /// island so.
    /// </summary>
    public bool Stalled { get; init; }

    public Individual? Best() => Elites.FirstOrDefault();

    /// <summary>The mean distance in metres between the fittest layout and a sample of the others.</summary>
    public double Diversity()
    {
        const int SampleSize = 8;
        var stride = Population.Length / SampleSize + 1;
        var sample = Population.Skip(1).Where((_, i) => i % stride == 0);
        var distances = sample.Select(other => LayoutDistance.Between(Population[0].Layout, other.Layout));
        return distances.DefaultIfEmpty(0).Average();
    }
}

/// <summary>What an algorithm carries from one generation to the next, beside the population. Immutable.</summary>
internal abstract record AlgorithmMemory
{
    /// <summary>Scored individuals that it keeps apart from the population. They too can become elites.</summary>
    public virtual IEnumerable<Individual> Archived => [];

    /// <summary>For <see cref="IAlgorithm.ReadMemory"/> to read back.</summary>
    public abstract void Write(StateWriter writer);
}
