using WindIslands.Farm.Settings;

namespace WindIslands.Search.Algorithms.Papers;

/// <summary>Study keys that several of the papers' algorithms have.</summary>
internal static class PaperParameters
{
    public const int MostIndividuals = 10_000;

    public static Parameter Population(int byDefault) =>
        Parameter.Whole("population", byDefault, minimum: 2, MostIndividuals, "Individuals on each island.");
}
