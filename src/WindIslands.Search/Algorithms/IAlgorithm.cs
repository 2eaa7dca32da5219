using WindIslands.Search.Islands;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms;

/// <summary>How one island's population changes. It holds no state of its own, so one instance serves every island of a node.</summary>
internal interface IAlgorithm
{
    /// <summary>How many evaluators one island can keep busy.</summary>
    int JobsPerGeneration { get; }

    /// <summary>False if it always places the greatest number of turbines that the study allows.</summary>
    bool VariesCount => true;

    /// <summary>How long a run may go without a better layout, if the algorithm sets such a limit.</summary>
    TimeSpan? StallTime => null;

    /// <summary>
    /// Plans a generation, whose result sets the population, reserve, memory and evaluations. The first one starts from
    /// an empty population. Jobs that draw numbers each need a stream forked from <paramref name="random"/>.
    /// </summary>
    Generation Begin(IslandState state, RandomStream random);

    /// <summary>The population after migrants have arrived, fittest first.</summary>
    Individual[] Admit(Individual[] population, Individual[] migrants);
}
