using WindIslands.Search.Islands;
using WindIslands.Search.Populations;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Who breeds and who survives, which differs between seeking one best layout and seeking a front.</summary>
internal interface IBreeding
{
    Offspring CreateOffspring(IslandState state, RandomStream random);

    Individual[] Survivors(Individual[] population, IEnumerable<Individual> newcomers);
}
