using WindIslands.Search.Islands;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;

namespace WindIslands.Search.Algorithms.Papers;

/// <summary>
/// A generation that scores all its children, shared among several evaluators, then picks survivors. Scoring a child
/// costs about as much as sending it, so the jobs stay on the island's node.
/// </summary>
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
        Scoring<TChild>[] jobs =
        [
            .. children.Chunk(children.Count / Jobs + 1).Select(share => new Scoring<TChild>(share, score)),
        ];
        return new(jobs, Finish);

        IslandState Finish(JobResults results)
        {
            Individual[] scored = [.. results.Of(jobs).SelectMany(share => share)];
            var evaluations = scored.Except(state.Population, ReferenceEqualityComparer.Instance).Count();
            return survive(scored) with { Evaluations = state.Evaluations + evaluations };
        }
    }

    private sealed class Scoring<TChild>(TChild[] children, Func<TChild, Workspace, Individual> score)
        : IJob<Individual[]>
    {
        public Individual[] Run(Workspace workspace) => Array.ConvertAll(children, child => score(child, workspace));
    }
}
