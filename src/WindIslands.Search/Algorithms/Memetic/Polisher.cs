using WindIslands.Search.Islands;
using WindIslands.Search.Operators;
using WindIslands.Search.Placement;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// Climbs on the exact model, among the moves that the search's own scoring finds about as good as standing still. That
/// corrects the close calls which the approximate scoring gets wrong.
/// </summary>
internal sealed class Polisher(Problem problem, double scale)
{
    /// <summary>About how many annealing trials cost as much as one exact evaluation.</summary>
    private readonly double _exactCost =
        0.3 * problem.Energy.Inflows.Sum(inflow => inflow.Speeds.Length) + 2 * problem.Counts.Max;

    /// <summary>Scores the workspace's layout exactly, and improves it as far as so many trials' worth of effort allows.</summary>
    public (Individual Adult, long Trials) Finish(Aim aim, Workspace workspace, long effort, RandomStream random)
    {
        var scorer = workspace.Scorer;
        var best = problem.Score(scorer.Layout.ToArray(), workspace);
        var (rounds, trials) = (effort / _exactCost, 1L);

        // With less than one try for each turbine, the effort is better spent on the next offspring.
        for (var round = 0; round < rounds && rounds >= scorer.Count; round++)
        {
            var step = Math.Max(
                problem.Study.Turbine.Diameter * random.LogUniform(0.002, 0.2),
                problem.Ground.LeastStep
            );
            var temperature = scale * random.LogUniform(1e-3, problem.Ground is GridGround ? 0.3 : 0.01);
            var annealer = new Annealer(aim, workspace, random, step);
            annealer.Run(1, temperature, temperature, Disc.Everywhere);
            var candidate = problem.Score(scorer.Layout.ToArray(), workspace);
            trials += annealer.Trials + 1;
            if (Merit(candidate) > Merit(best))
                best = candidate;
            else
                scorer.Reset(best.Layout);
        }
        return (best, trials);

        double Merit(Individual one) => one.Score.EnergyMwh - aim.Price(one.Layout.Length, one.Score.CableMetres);
    }
}
