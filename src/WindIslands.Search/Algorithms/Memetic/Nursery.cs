using WindIslands.Farm.Sites;
using WindIslands.Search.Islands;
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
    private static readonly double Power = Tuning.Of("POW", 2);
    private static readonly double LatticeShare = Tuning.Of("LSH", 0.3);
    private static readonly double FocusShare = Tuning.Of("FSH", 0.74);
    private readonly Problem _problem;
    private readonly Polisher _polisher;
    private readonly long _trialsPerGeneration;

    public Nursery(Problem problem)
    {
        _problem = problem;

        // A trial costs in proportion to the turbines, so this is about 10 ms until a farm needs more to visit each a few times.
        var turbines = problem.Counts.Max + problem.Study.Site.Neighbours.Length;
        _trialsPerGeneration = Math.Max(1_000_000 / (turbines + 12), 30L * problem.Counts.Max);
        Scale = Roughness(problem);
        _polisher = new(problem, Scale);
    }

    /// <summary>The unit of temperature in MWh a year.</summary>
    public double Scale { get; }

    public Growth Raise(Offspring offspring, Workspace workspace, RandomStream random)
    {
        var scorer = workspace.Scorer;
        var trials = 0L;
        if (offspring.Age == 0)
        {
            var places = offspring.Layout;
            if (offspring.Origin == Origin.Lattice && _problem is { Ground: OpenGround, Area: { } area })
            {
                var search = new LatticeSearch(_problem, area, scorer, random, offspring.Count);
                places = search.Run((long)(_trialsPerGeneration * Math.Min(LatticeShare * offspring.Term, Tuning.Of("LMAX", 8))));
                trials += search.Trials;
            }
            var builder = new Builder(_problem, scorer, random);
            builder.Build(places, offspring.Count);
            trials += builder.Trials;
            offspring = offspring with { Step = Math.Max(_problem.Study.Turbine.Diameter / 10, _problem.Ground.LeastStep) };
        }
        else
        {
            scorer.Reset(offspring.Layout);
        }

        // In stretches, so that the curve of temperature and the weights of the aim stay true even in a term of one generation.
        const int Stretches = 4;
        for (var stretch = 0; stretch < Stretches; stretch++)
        {
            var annealer = new Annealer(AimOf(offspring, workspace), workspace, random, offspring.Step);
            annealer.Run(_trialsPerGeneration / Stretches, Temperature(stretch), Temperature(stretch + 1), (offspring.Age + (double)stretch / Stretches) / offspring.Term < FocusShare ? offspring.Focus : Focus.Everywhere);
            (offspring, trials) = (offspring with { Step = annealer.Step }, trials + annealer.Trials);
        }

        offspring = offspring with { Layout = scorer.Layout.ToArray(), Age = offspring.Age + 1 };
        if (offspring.Age < offspring.Term)
            return new(offspring, null, trials);
        var effort = (long)(_trialsPerGeneration * Math.Min(0.1 * offspring.Term, 2));
        var (adult, polishing) = _polisher.Finish(AimOf(offspring, workspace), workspace, effort, random);
        return new(offspring, adult with { Genes = [offspring.Heat, (int)offspring.Origin] }, trials + polishing);

        double Temperature(int stretch) => Scale * offspring.Heat * Math.Pow(1 - (offspring.Age + (double)stretch / Stretches) / offspring.Term, Power);
    }

    /// <summary>How much a turbine's worth changes, on average, when it moves by a rotor diameter in an unoptimised layout.</summary>
    private static double Roughness(Problem problem)
    {
        const int Samples = 2000;
        var (scorer, random) = (new Workspace(problem).Scorer, new RandomStream(0));
        var count = (problem.Counts.Min + problem.Counts.Max + 1) / 2;
        scorer.Reset(problem.Packer.Mend([.. Enumerable.Range(0, count).Select(_ => problem.Ground.Anywhere(random))], random) ?? problem.Packing);
        var step = Math.Max(problem.Study.Turbine.Diameter, problem.Ground.LeastStep);
        var sum = 0.0;
        for (var sample = 0; sample < Samples; sample++)
        {
            var turbine = random.Below(scorer.Count);
            var place = scorer.Layout[turbine];
            var gain = scorer.Remove(turbine);
            sum += Math.Abs(gain - scorer.Gain(problem.Ground.Settle(place + Point.Unit(random.Uniform(0, Math.Tau)) * step), 0));
            scorer.Add(place);
        }

        // A sample with no wake in it says nothing, so the scale has a floor.
        return Math.Max(sum / Samples, 5e-4 * problem.Energy.GrossMwhPerTurbine);
    }

    private Aim AimOf(Offspring offspring, Workspace workspace)
    {
        if (!_problem.Goal.IsSingle)
            return new(_problem, new(offspring.Count, offspring.Count), 0, offspring.CableWeight);
        var scorer = workspace.Scorer;
        var cable = _problem.UsesCable ? workspace.Cable.Span(scorer.Layout) : 0;
        return Aim.Single(_problem, new(scorer.Energy, _problem.Cost(scorer.Count, cable), cable, 0), scorer.Count);
    }
}
