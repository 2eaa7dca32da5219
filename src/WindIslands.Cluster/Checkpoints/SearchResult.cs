using WindIslands.Search;
using WindIslands.Search.Islands;
using WindIslands.Search.Populations;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>What a snapshot holds for the user.</summary>
/// <param name="Archive">
/// The best layout, or the Pareto front with the headline layout first. Empty if none is feasible.
/// </param>
/// <param name="Islands">Each island at the snapshot's generation.</param>
internal sealed record SearchResult(Individual[] Archive, HistoryRow[] Islands)
{
    public long Evaluations => Islands.Sum(island => island.Evaluations);

    public static SearchResult Of(Snapshot snapshot, Evolution evolution)
    {
        List<Individual> elites = [];
        List<HistoryRow> rows = [];
        foreach (var state in snapshot.DecodeStates(evolution))
        {
            elites.AddRange(state.Elites);
            rows.Add(Row(evolution, state, state.Diversity()));
        }

        return new(evolution.Archive(elites), [.. rows]);
    }

    public static HistoryRow Row(Evolution evolution, IslandState state, double diversityMetres)
    {
        var best = state.Best();
        return new(
            state.Generation,
            state.Island,
            state.Evaluations,
            BestAepMwh: best?.Score.EnergyMwh,
            BestObjective: best is null ? null : evolution.Objectives.Value(best),
            diversityMetres
        );
    }
}
