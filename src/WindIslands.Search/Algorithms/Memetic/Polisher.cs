using WindIslands.Search.Operators;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// Climbs on the exact model, among the moves that the guide finds about as good as standing still. That corrects the
/// close calls which the guide gets wrong.
/// </summary>
internal sealed class Polisher(Problem problem, double temperatureScale, double trialsPerExactEvaluation)
{
    private const double ShortestStepInDiameters = 0.002;
    private const double LongestStepInDiameters = 0.2;

    // In units of the temperature scale. A move between cells changes far more than a short step does.
    private const double Coldest = 1e-3;
    private const double WarmestWhenContinuous = 0.01;
    private const double WarmestOnCells = 0.3;

    /// <summary>
    /// Scores the workspace's layout exactly, and improves it as far as so many trials' effort allows.
    /// </summary>
    public (Individual Best, long Trials) Polish(
        Scalarisation scalarisation,
        Workspace workspace,
        long effort,
        RandomStream random
    )
    {
        var scorer = workspace.Scorer;
        var best = workspace.Score(scorer.ToLayout());
        var trials = 1L;
        var rounds = effort / trialsPerExactEvaluation;

        // With less than one try for each turbine, the effort is better spent on the next offspring.
        if (rounds < scorer.Count)
            return (best, trials);

        for (var round = 0; round < rounds; round++)
        {
            trials += MoveOneTurbine(scalarisation, workspace, random) + 1;
            var candidate = workspace.Score(scorer.ToLayout());
            if (scalarisation.MeritOf(candidate) > scalarisation.MeritOf(best))
                best = candidate;
            else
                scorer.Reset(best.Layout);
        }
        return (best, trials);
    }

    /// <returns>The trials made.</returns>
    private long MoveOneTurbine(Scalarisation scalarisation, Workspace workspace, RandomStream random)
    {
        var step = problem.Scale.Diameter * random.LogUniform(ShortestStepInDiameters, LongestStepInDiameters);
        var warmest = problem.Space.IsContinuous ? WarmestWhenContinuous : WarmestOnCells;
        var temperature = temperatureScale * random.LogUniform(Coldest, warmest);
        var annealer = new Annealer(problem, scalarisation, workspace, random, Math.Max(step, problem.Space.LeastStep));
        annealer.Run(trials: 1, temperature, temperature, Disc.Everywhere);
        return annealer.Trials;
    }
}
