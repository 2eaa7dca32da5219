using WindIslands.Search.Populations;
using WindIslands.Search.Problems;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// Climbs on the exact model, among the moves that the guide finds about as good as standing still. That corrects the
/// close calls which the guide gets wrong.
/// </summary>
internal sealed class Polisher(double temperatureScale, double trialsPerExactEvaluation)
{
    /// <summary>
    /// Scores the workspace's layout exactly, and improves it as far as so many trials' effort allows.
    /// </summary>
    public (Individual Best, int Evaluations) Polish(Scalarisation aim, IMoves moves, Workspace workspace, long effort)
    {
        var best = workspace.Estimate();
        var affordable = effort / trialsPerExactEvaluation;
        var rounds = affordable < moves.FewestPolishingRounds ? 0 : (int)Math.Ceiling(affordable);
        for (var round = 0; round < rounds; round++)
        {
            moves.Stir(aim, temperatureScale);
            var candidate = workspace.Estimate();
            if (Rank(candidate).CompareTo(Rank(best)) > 0)
                best = candidate;
            else
                workspace.Restore(best.Layout, best.Network);
        }
        return (workspace.Finished(best), 1 + rounds);

        (double, double) Rank(Individual individual) => (-individual.Score.Violation, aim.MeritOf(individual));
    }
}
