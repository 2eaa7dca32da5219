using WindIslands.Search.Populations;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Islands;

/// <summary>What an algorithm carries from one generation to the next, beside the population. Immutable.</summary>
internal abstract record AlgorithmMemory
{
    /// <summary>Scored individuals that it keeps apart from the population. They too can become elites.</summary>
    public virtual IEnumerable<Individual> Archived => [];

    /// <summary>For <see cref="IAlgorithm.ReadMemory"/> to read back.</summary>
    public abstract void Write(StateWriter writer);
}
