using WindIslands.Farm;

namespace WindIslands.Search.Pareto;

/// <summary>Survival that keeps some of every front, for diversity's sake (Deb and Goel, 2001).</summary>
/// <param name="Size">Of the population.</param>
/// <param name="EliteCount">The fittest, which always survive.</param>
/// <param name="FirstFrontShare">The first front's quota, as a share of the population.</param>
internal sealed record ControlledElitism(int Size, int EliteCount, double FirstFrontShare)
{
    /// <summary>Each later front's quota, as a share of the places that are left.</summary>
    private const double LaterFrontShare = 0.35;

    /// <summary>The order in which places are given.</summary>
    private enum Claim
    {
        WithinQuota,
        SurplusOfLaterFront,
        SurplusOfFirstFront,
    }

    /// <param name="fronts">The best front first, each with its least crowded members first.</param>
    /// <returns>In that same order.</returns>
    public T[] Survivors<T>(T[][] fronts)
    {
        List<(T Member, int Order, Claim Claim)> ranked = [];
        foreach (var (rank, front) in fronts.Index())
        {
            foreach (var (place, member) in front.Index())
                ranked.Add((member, ranked.Count, ClaimOf(ranked.Count, rank, place)));
        }
        var chosen = ranked.OrderBy(entry => entry.Claim).Take(Size);
        return [.. chosen.OrderBy(entry => entry.Order).Select(entry => entry.Member)];
    }

    private Claim ClaimOf(int order, int rank, int placeInFront)
    {
        if (order < EliteCount || placeInFront < Quota(rank))
            return Claim.WithinQuota;
        return rank > 0 ? Claim.SurplusOfLaterFront : Claim.SurplusOfFirstFront;
    }

    private double Quota(int rank)
    {
        var first = FirstFrontShare * Size;
        return rank == 0 ? first : (Size - first) * LaterFrontShare * Portable.Pow(1 - LaterFrontShare, rank - 1);
    }
}
