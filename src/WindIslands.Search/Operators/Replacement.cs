using WindIslands.Search.Populations;

namespace WindIslands.Search.Operators;

internal static class Replacement
{
    /// <summary>
    /// Migrants take the places of the least fit, as in Şişbot et al. (2010). The result is not yet ranked.
    /// </summary>
    public static Individual[] OfWorst(Individual[] population, Individual[] migrants) =>
        [.. population.SkipLast(migrants.Length), .. migrants];
}
