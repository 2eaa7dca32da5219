using WindIslands.Farm.Settings;
using WindIslands.Search.Problems;

namespace WindIslands.Search.Islands;

/// <param name="NeedsCells">Whether its genome can only choose among the points of a grid.</param>
/// <param name="Create">Makes it for a problem, with the user's options.</param>
internal sealed record AlgorithmFactory(bool NeedsCells, Func<Problem, ModelConfig, IAlgorithm> Create);
