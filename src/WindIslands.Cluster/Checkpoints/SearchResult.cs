using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>What a cut holds for the user.</summary>
/// <param name="Archive">The best layout, or the Pareto front with the headline layout first. Empty if none is feasible.</param>
/// <param name="Islands">Each island at the cut.</param>
internal sealed record SearchResult(Individual[] Archive, HistoryRow[] Islands)
{
    public long Evaluations => Islands.Sum(island => island.Evaluations);

    public static SearchResult Of(Snapshot cut, Evolution evolution)
    {
        List<Individual> elites = [];
        List<HistoryRow> rows = [];
        foreach (var state in cut.States.Select(IslandCodec.DecodeState))
        {
            elites.AddRange(state.Elites);
            rows.Add(Row(evolution, state, state.Diversity()));
        }

        return new(evolution.Archive(elites), [.. rows]);
    }

    public static HistoryRow Row(Evolution evolution, IslandState state, double diversityMetres)
    {
        var best = state.Best();
        var objective = best is null ? (double?)null : evolution.Objectives.Value(best);
        return new(
            state.Generation,
            state.Island,
            state.Evaluations,
            best?.Score.EnergyMwh,
            objective,
            diversityMetres
        );
    }
}
