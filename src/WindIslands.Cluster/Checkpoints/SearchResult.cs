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

    /// <summary>For the snapshot at which a run ends.</summary>
    public static SearchResult AtEnd(Snapshot snapshot, Evolution evolution, string stoppedBy)
    {
        var result = Of(snapshot, evolution);
        // Whoever interrupts a run before its first generation has not asked for a layout at any price.
        var needsStartingPoint = snapshot.Generation == 0 && stoppedBy != StoppedBy.Signal;
        if (!needsStartingPoint || evolution.StartingPoint() is not { } start)
            return result;
        var states = snapshot.DecodeStates(evolution).Select(state => state with { Elites = [start] });
        return new([start], [.. states.Select(state => Row(evolution, state, diversityMetres: 0))]);
    }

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
