using WindIslands.Farm.Moves;
using WindIslands.Farm.Sites;
using WindIslands.Search.Islands;
using WindIslands.Search.Operators;
using WindIslands.Search.Placement;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <param name="Offspring">One generation older.</param>
/// <param name="Adult">Its exact score, once its term is over.</param>
/// <param name="Trials">Candidates scored meanwhile.</param>
internal sealed record Growth(Offspring Offspring, Individual? Adult, long Trials);

/// <summary>The local search: gives an offspring one generation's worth of annealing.</summary>
internal sealed class Nursery
{
    /// <summary>
    /// A generation is annealed in stretches, so that the temperature's curve and the aim's weights hold even in a term of one.
    /// </summary>
    private const int Stretches = 4;

    /// <summary>For the last part of its term, all of an offspring's turbines settle round what changed in its focus.</summary>
    private const double FocusedShare = 0.75;

    private readonly Problem _problem;
    private readonly Polisher _polisher;
    private readonly long _trialsPerGeneration;
    private readonly double _roughness;

    public Nursery(Problem problem)
    {
        _problem = problem;

        // A trial costs in proportion to the turbines, so this takes 10 to 20 ms. The limits keep it sensible for each turbine.
        var turbines = problem.Counts.Max + problem.Study.Site.Neighbours.Length;
        _trialsPerGeneration = Math.Clamp(
            1_000_000 / (turbines + 12),
            30L * problem.Counts.Max,
            2500L * problem.Counts.Max
        );
        _roughness = Roughness(problem);
        _polisher = new(problem, _roughness);
    }

    public Growth Raise(Offspring offspring, Workspace workspace, RandomStream random)
    {
        var (scorer, trials, step) = (workspace.Scorer, 0L, offspring.Step);
        if (offspring.Age == 0)
            (trials, step) = (
                Deliver(offspring, scorer, random),
                Math.Max(_problem.Study.Turbine.Diameter / 10, _problem.Ground.LeastStep)
            );
        else
            scorer.Reset(offspring.Layout);

        for (var stretch = 0; stretch < Stretches; stretch++)
        {
            var annealer = new Annealer(AimOf(offspring, workspace), workspace, random, step);
            var focus = Progress(stretch) < FocusedShare ? offspring.Focus : Disc.Everywhere;
            annealer.Run(_trialsPerGeneration / Stretches, Temperature(stretch), Temperature(stretch + 1), focus);
            (step, trials) = (annealer.Step, trials + annealer.Trials);
        }

        var older = offspring with { Layout = scorer.Layout.ToArray(), Age = offspring.Age + 1, Step = step };
        if (older.Age < older.Term)
            return new(older, null, trials);
        var (adult, polishing) = _polisher.Finish(
            AimOf(older, workspace),
            workspace,
            Effort(Math.Min(0.1 * older.Term, 2)),
            random
        );
        return new(older, adult, trials + polishing);

        double Progress(int stretch) => (offspring.Age + (double)stretch / Stretches) / offspring.Term;
        double Temperature(int stretch) => _roughness * offspring.Heat * Math.Pow(1 - Progress(stretch), 1.5);
    }

    /// <summary>
    /// The unit of temperature: how much a turbine's worth changes, on average, when it moves by a rotor diameter in an
    /// unoptimised layout.
    /// </summary>
    private static double Roughness(Problem problem)
    {
        const int Samples = 2000;
        var (scorer, random) = (new Workspace(problem).Scorer, new RandomStream(0));
        var count = (problem.Counts.Min + problem.Counts.Max + 1) / 2;
        scorer.Reset(
            problem.Packer.Mend([.. Enumerable.Range(0, count).Select(_ => problem.Ground.Anywhere(random))], random)
                ?? problem.Packing
        );
        var step = Math.Max(problem.Study.Turbine.Diameter, problem.Ground.LeastStep);
        var sum = 0.0;
        for (var sample = 0; sample < Samples; sample++)
        {
            var turbine = random.Below(scorer.Count);
            var place = scorer.Layout[turbine];
            var gain = scorer.Remove(turbine);
            sum += Math.Abs(
                gain - scorer.Gain(problem.Ground.Settle(place + Point.Unit(random.Uniform(0, Math.Tau)) * step), 0)
            );
            scorer.Add(place);
        }

        // A sample with no wake in it says nothing, so the scale has a floor.
        return Math.Max(sum / Samples, 5e-4 * problem.Energy.GrossMwhPerTurbine);
    }

    private long Effort(double generations) => (long)(generations * _trialsPerGeneration);

    /// <summary>Puts a new offspring's first feasible layout into the scorer, and returns the candidates that this scored.</summary>
    private long Deliver(Offspring offspring, MoveScorer scorer, RandomStream random)
    {
        var search =
            offspring.SeeksLattice && _problem is { Ground: OpenGround, Area: { } area }
                ? new LatticeSearch(_problem, area, scorer, random, offspring.Count)
                : null;
        var builder = new Builder(_problem, scorer, random);
        builder.Build(search?.Run(Effort(Math.Min(0.5 * offspring.Term, 6))) ?? offspring.Layout, offspring.Count);
        return builder.Trials + (search?.Trials ?? 0);
    }

    private Aim AimOf(Offspring offspring, Workspace workspace)
    {
        if (!_problem.Objectives.IsSingle)
            return new(_problem, new(offspring.Count, offspring.Count), 0, offspring.CableWeight);
        var scorer = workspace.Scorer;
        var cable = _problem.UsesCable ? workspace.Cable.Span(scorer.Layout) : 0;
        return Aim.Single(_problem, new(scorer.Energy, _problem.Cost(scorer.Count, cable), cable, 0), scorer.Count);
    }
}
