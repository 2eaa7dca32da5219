using WindIslands.Search.Islands;

namespace WindIslands.Search.Algorithms.Papers;

/// <summary>A generation that scores a batch of children, shared among several evaluators, and then picks the survivors.</summary>
internal static class Batch
{
    public const int Jobs = 4;

    public static Generation Of<TChild>(
        IslandState state,
        IReadOnlyList<TChild> children,
        Func<TChild, Workspace, Individual> score,
        Func<Individual[], IslandState> survive
    )
    {
        var scored = new Individual[children.Count];
        return new([.. Enumerable.Range(0, Jobs).Select(Job)], () =>
            survive(scored) with
            {
                Evaluations =
                    state.Evaluations + scored.Except(state.Population, ReferenceEqualityComparer.Instance).Count(),
            }
        );

        Action<Workspace> Job(int first) =>
            workspace =>
            {
                for (var i = first; i < scored.Length; i += Jobs)
                    scored[i] = score(children[i], workspace);
            };
    }
}
