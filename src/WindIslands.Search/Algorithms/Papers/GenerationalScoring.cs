using WindIslands.Search.Islands;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;

namespace WindIslands.Search.Algorithms.Papers;

/// <summary>A generation that scores all its children, shared among several evaluators, then picks survivors.</summary>
internal static class GenerationalScoring
{
    public const int Jobs = 4;

    /// <param name="score">It may return a member of the population, which then counts as no evaluation.</param>
    /// <param name="survive">The next state, from the scored children.</param>
    public static Generation Plan<TChild>(
        IslandState state,
        IReadOnlyList<TChild> children,
        Func<TChild, Workspace, Individual> score,
        Func<Individual[], IslandState> survive
    )
    {
        var scored = new Individual[children.Count];
        return new([.. Enumerable.Range(0, Jobs).Select(Job)], Finish);

        Action<Workspace> Job(int first) =>
            workspace =>
            {
                for (var i = first; i < scored.Length; i += Jobs)
                    scored[i] = score(children[i], workspace);
            };

        IslandState Finish()
        {
            var evaluations = scored.Except(state.Population, ReferenceEqualityComparer.Instance).Count();
            return survive(scored) with { Evaluations = state.Evaluations + evaluations };
        }
    }
}
