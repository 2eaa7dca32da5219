using WindIslands.Search.Operators;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Moves one turbine at a time, to any place of its space.</summary>
/// <param name="step">The first typical step, in metres.</param>
internal sealed class TurbineMoves(Problem problem, Workspace workspace, RandomStream random, double step) : IMoves
{
    /// <summary>The share of lattices that get a rim, on a fine rose. On a coarse one a rim spoils their order.</summary>
    private const double RimShare = 0.7;

    private const double ShortestStirInDiameters = 0.002;
    private const double LongestStirInDiameters = 0.2;

    // In units of the temperature scale. A move between cells changes far more than a short step does.
    private const double ColdestStir = 1e-3;
    private const double WarmestStirWhenContinuous = 0.01;
    private const double WarmestStirOnCells = 0.3;

    public long Trials { get; private set; }

    public double Step { get; private set; } = step;

    public int FewestPolishingRounds => workspace.Scorer.Count;

    public void Initialise(Offspring offspring, long latticeTrials)
    {
        var layout = offspring.Layout;
        if (offspring.SeeksLattice && problem.Space.OpenArea is { } area)
        {
            var search = new LatticeSearch(problem.Rules, area, workspace.Scorer, random, offspring.Count);
            var hasRim = random.Chance(RimShare * (1 - RoseCoarseness.Of(problem)));
            var rim = hasRim ? Rim.Draw(area, offspring.Count, problem.Rules.Spacing.Widest, random) : null;
            layout = search.Run(latticeTrials, rim);
            Trials += search.Trials;
        }
        var repair = new GreedyRepair(problem, workspace, random);
        repair.Repair(layout, offspring.Count);
        Trials += repair.Trials;
    }

    public void Anneal(AnnealStage stage) => Step = Run(stage, Step);

    public void Stir(Scalarisation aim, double temperatureScale)
    {
        var length = problem.Scale.Diameter * random.LogUniform(ShortestStirInDiameters, LongestStirInDiameters);
        var warmest = problem.Space.IsContinuous ? WarmestStirWhenContinuous : WarmestStirOnCells;
        var temperature = temperatureScale * random.LogUniform(ColdestStir, warmest);
        Run(new(aim, Trials: 1, temperature, temperature, Disc.Everywhere), Math.Max(length, problem.Space.LeastStep));
    }

    /// <returns>The step that it ended with.</returns>
    private double Run(AnnealStage stage, double firstStep)
    {
        var annealer = new Annealer(problem, problem.Rules, stage.Aim, workspace.Moving, random, firstStep);
        annealer.Run(stage.Trials, stage.FirstTemperature, stage.LastTemperature, stage.Focus);
        Trials += annealer.Trials;
        return annealer.Step;
    }
}
