using WindIslands.Farm;
using WindIslands.Search.Operators;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>What one generation made of an offspring.</summary>
/// <param name="Offspring">One generation older.</param>
/// <param name="Finished">With its exact score, once its annealing is over.</param>
/// <param name="Trials">Candidates scored meanwhile.</param>
internal sealed record Improvement(Offspring Offspring, Individual? Finished, long Trials);

/// <summary>Gives an offspring one generation's worth of annealing.</summary>
internal sealed class LocalSearch
{
    /// <summary>
    /// A generation is annealed in stretches, so that the temperature and the prices follow their curves even in an
    /// anneal of one generation.
    /// </summary>
    private const int Stretches = 4;

    /// <summary>The temperature falls as this power of the share of the anneal that is left.</summary>
    private const double CoolingExponent = 1.5;

    /// <summary>
    /// After this share of an anneal, all turbines settle round what changed in the offspring's focus.
    /// </summary>
    private const double FocusedShare = 0.75;

    private const double FirstStepsPerDiameter = 10;

    // The search for a lattice and the polishing each get a share of the anneal's duration, up to a limit.
    private const double LatticeShare = 0.5;
    private const double MostLatticeGenerations = 6;
    private const double PolishShare = 0.1;
    private const double MostPolishGenerations = 2;

    private readonly Problem _problem;
    private readonly Effort _effort;
    private readonly double _temperatureScale;
    private readonly Polisher _polisher;

    public LocalSearch(Problem problem)
    {
        _problem = problem;
        _effort = new(problem);
        _temperatureScale = TemperatureScale.Of(problem);
        _polisher = new(problem, _temperatureScale, _effort.TrialsPerExactEvaluation);
    }

    public Improvement Improve(Offspring offspring, Workspace workspace, RandomStream random)
    {
        var trials = 0L;
        var step = offspring.Step;
        if (offspring.Age > 0)
        {
            workspace.Scorer.Reset(offspring.Layout);
        }
        else
        {
            trials += Initialise(offspring, workspace, random);
            step = Math.Max(_problem.Scale.Diameter / FirstStepsPerDiameter, _problem.Space.LeastStep);
        }

        for (var stretch = 0; stretch < Stretches; stretch++)
        {
            var annealer = new Annealer(_problem, Scalarise(offspring, workspace), workspace, random, step);
            var from = Progress(offspring, stretch);
            var to = Progress(offspring, stretch + 1);
            var focus = from < FocusedShare ? offspring.Focus : Disc.Everywhere;
            annealer.Run(
                _effort.TrialsIn(1.0 / Stretches),
                Temperature(offspring, from),
                Temperature(offspring, to),
                focus
            );
            step = annealer.Step;
            trials += annealer.Trials;
        }

        var older = offspring with { Layout = workspace.Scorer.ToLayout(), Age = offspring.Age + 1, Step = step };
        if (older.Age < older.Duration)
            return new(older, Finished: null, trials);
        var effort = _effort.TrialsIn(Math.Min(PolishShare * older.Duration, MostPolishGenerations));
        var polished = _polisher.Polish(Scalarise(older, workspace), workspace, effort, random);
        return new(older, polished.Best, trials + polished.Trials);
    }

    /// <summary>The share of an offspring's anneal that is done at the start of a stretch.</summary>
    private static double Progress(Offspring offspring, int stretch) =>
        (offspring.Age + (double)stretch / Stretches) / offspring.Duration;

    private double Temperature(Offspring offspring, double progress) =>
        _temperatureScale * offspring.InitialTemperature * Portable.Pow(1 - progress, CoolingExponent);

    /// <summary>Puts a new offspring's first feasible layout into the scorer.</summary>
    /// <returns>The candidates that this scored.</returns>
    private long Initialise(Offspring offspring, Workspace workspace, RandomStream random)
    {
        var layout = offspring.Layout;
        var trials = 0L;
        if (offspring.SeeksLattice && _problem.Space.OpenArea is { } area)
        {
            var search = new LatticeSearch(_problem.Rules, area, workspace.Scorer, random, offspring.Count);
            layout = search.Run(_effort.TrialsIn(Math.Min(LatticeShare * offspring.Duration, MostLatticeGenerations)));
            trials = search.Trials;
        }
        var repair = new GreedyRepair(_problem, workspace, random);
        repair.Repair(layout, offspring.Count);
        return trials + repair.Trials;
    }

    private Scalarisation Scalarise(Offspring offspring, Workspace workspace) =>
        _problem.Objectives.IsSingle
            ? Scalarisation.Alone(_problem, workspace.DesignOf(workspace.Scorer.Turbines), workspace.Scorer.Energy)
            : Scalarisation.OnFront(_problem, offspring.Count, offspring.TradeOffWeights) with
            {
                KeepsTypes = offspring.KeepsTypes,
            };
}
