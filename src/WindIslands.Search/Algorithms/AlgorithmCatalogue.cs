using WindIslands.Farm.Settings;
using WindIslands.Search.Algorithms.Memetic;
using WindIslands.Search.Algorithms.Papers;
using WindIslands.Search.Islands;

namespace WindIslands.Search.Algorithms;

/// <summary>The algorithms that a study can name.</summary>
internal static class AlgorithmCatalogue
{
    public static Catalogue<AlgorithmFactory> All { get; } =
        new(
            "algorithm",
            MemeticAlgorithm.Descriptor,
            BinaryGa.Descriptor,
            AdaptedGa.Descriptor,
            SpeaEvolutionStrategy.Descriptor,
            ControlledElitistGa.Descriptor
        );
}
