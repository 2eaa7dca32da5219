using WindIslands.Search.Populations;
using WindIslands.Search.Randomness;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Islands;

/// <summary>How one island's population changes. It holds no state, so one instance serves a node's islands.</summary>
internal interface IAlgorithm
{
    /// <summary>How many evaluators one island can keep busy, on a ring of so many.</summary>
    int JobsOnRingOf(int islands);

    /// <summary>What the user should know of how it searches this study.</summary>
    string? Note => null;

    /// <summary>True if its jobs can run on other nodes, which takes <see cref="ReadJob"/>.</summary>
    bool HasPortableJobs => false;

    /// <summary>False if it always places the greatest number of turbines that the study allows.</summary>
    bool VariesCount => true;

    /// <summary>False if it gives its turbines the types of the problem's packing, in order.</summary>
    bool VariesTypes => false;

    /// <summary>False if it cannot search a study that has a pattern.</summary>
    bool KeepsPattern => false;

    /// <summary>The generation at which a run ends whatever its limits, if the algorithm sets one.</summary>
    int? LastGeneration => null;

    /// <summary>How long a run may go without a better layout, if the algorithm sets such a limit.</summary>
    TimeSpan? StallTime => null;

    /// <summary>
    /// Plans a generation, whose result sets the population, memory and evaluations. The first one starts from an empty
    /// population. Jobs that draw numbers each need a stream forked from <paramref name="random"/>.
    /// </summary>
    Generation Begin(IslandState state, RandomStream random);

    /// <summary>The population after migrants have arrived, fittest first.</summary>
    Individual[] Admit(Individual[] population, Individual[] migrants);

    /// <summary>Only an algorithm that has portable jobs needs this.</summary>
    IPortableJob<IWritable> ReadJob(StateReader reader) =>
        throw new InvalidDataException("The job is that of another algorithm.");

    /// <summary>Only an algorithm that has an <see cref="AlgorithmMemory"/> needs this.</summary>
    AlgorithmMemory ReadMemory(StateReader reader) =>
        throw new InvalidDataException("The island state is that of another algorithm.");

    /// <summary>Its memory from the two untyped lists that version 1 of the format kept.</summary>
    AlgorithmMemory? MemoryOfVersion1(double[] numbers, Individual[] individuals) => null;
}
