using WindIslands.Farm.Settings;
using WindIslands.Search.Algorithms.Memetic;
using WindIslands.Search.Algorithms.Papers;
using WindIslands.Search.Problems;

namespace WindIslands.Search.Algorithms;

/// <param name="NeedsGrid">Whether its genome can only choose among the points of a grid.</param>
/// <param name="Create">Makes it for a problem, with the user's options.</param>
internal sealed record AlgorithmFactory(bool NeedsGrid, Func<Problem, ModelConfig, IAlgorithm> Create);

internal static class AlgorithmCatalogue
{
    public static Catalogue<AlgorithmFactory> All { get; } =
        new(
            "algorithm",
            MemeticAlgorithm.Offer,
            BinaryGa.Offer,
            AdaptedGa.Offer,
            SpeaEvolutionStrategy.Offer,
            ControlledElitistGa.Offer
        );
}
