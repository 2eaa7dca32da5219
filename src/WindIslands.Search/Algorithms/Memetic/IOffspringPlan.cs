using WindIslands.Farm.Layouts;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>What a breeding has settled about its next offspring, before an operator is drawn.</summary>
internal interface IOffspringPlan
{
    /// <summary>The turbines of an offspring without parents.</summary>
    int Count { get; }

    /// <summary>The generations to anneal one that starts from nothing.</summary>
    int FullDuration { get; }

    bool HasParents { get; }

    /// <summary>The generations to anneal one that starts from a lattice.</summary>
    int DrawLatticeDuration(RandomStream random);

    Mating SelectParents(RandomStream random);
}

/// <param name="Mother">The parent of an offspring that has only one.</param>
/// <param name="DrawFather">Only a crossover calls it.</param>
/// <param name="Count">The offspring's turbines.</param>
/// <param name="LocalDuration">The generations to anneal a change to part of the layout.</param>
/// <param name="WholeDuration">The generations to anneal all of it again.</param>
internal sealed record Mating(Layout Mother, Func<Layout> DrawFather, int Count, int LocalDuration, int WholeDuration);
