using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Islands;
using WindIslands.Search.Operators;
using WindIslands.Search.Pareto;
using WindIslands.Search.Placement;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Papers;

/// <summary>
/// The evolution strategy of Kusiak and Song (2010), section 5, with constraint violation as a second objective under SPEA.
/// The population is the paper's Offspring and the reserve its Elite. The genes are x and y of each turbine, then their deviations.
/// </summary>
internal sealed class SpeaEvolutionStrategy : IAlgorithm
{
    /// <summary>A point of the edge, rounded to millimetres, can move by one more in each coordinate when it is settled again.</summary>
    private const double OnEdge = 0.0015;

    private static readonly Parameter Parents = Parameter.Whole(
        "parents",
        20,
        1,
        2000,
        "Parents selected in each generation."
    );
    private static readonly Parameter Offspring = Parameter.Whole(
        "offspring",
        120,
        2,
        10_000,
        "Children in each generation."
    );
    private static readonly Parameter Tournament = Parameter.Whole(
        "tournament",
        4,
        1,
        100,
        "Individuals in each tournament."
    );
    private static readonly Parameter Elite = Parameter.Whole(
        "elite",
        50,
        1,
        500,
        "The size to which the undominated set is clustered."
    );

    private static readonly Parameter Rescue = Parameter.OneOf(
        "rescue",
        ["repair", "none"],
        "While no layout is feasible, repair the nearest into the elite. The paper does not, and then fails on large farms."
    );

    private readonly Problem _problem;
    private readonly ModelConfig _options;
    private readonly (Point Min, Point Max) _box;
    private readonly double _radius;

    private SpeaEvolutionStrategy(Problem problem, ModelConfig options)
    {
        (_problem, _options, _box) = (problem, options, problem.Ground.Bounds);
        _radius = Math.Max(_box.Max.X - _box.Min.X, _box.Max.Y - _box.Min.Y) / 2;
    }

    public static ModelDescriptor<AlgorithmFactory> Offer { get; } =
        new(
            "spea-es",
            "The self-adaptive evolution strategy of Kusiak and Song (2010), for a fixed count on free positions.",
            [Parents, Offspring, Tournament, Elite, Rescue],
            new(NeedsGrid: false, (problem, options) => new SpeaEvolutionStrategy(problem, options))
        );

    public int JobsPerGeneration => Batch.Jobs;

    public bool VariesCount => false;

    private int Coordinates => 2 * _problem.Counts.Max;

    /// <summary>From 1 m to a twentieth of the farm's radius, as in section 6.</summary>
    private (double Low, double High) DeviationLimits => (1, Math.Max(1, _radius / 20));

    public Generation Begin(IslandState state, RandomStream random)
    {
        var count = _options.Integer(Offspring);
        double[][] children =
            state.Population.Length == 0 ? [.. Founders(state, random).Take(count)] : Children(state, count, random);
        if (
            _options.Word(Rescue) == "repair"
            && state.Reserve.Length > 0
            && !Array.Exists(state.Reserve, elite => elite.Score.IsFeasible)
        )
            children[0] = GenesOf(_problem.Packer.Mend(state.Population[0].Layout, random) ?? _problem.Packing, random);
        return Batch.Of(state, children, Score, scored =>
            state with
            {
                Population = Ranked(scored),
                Reserve = NextElite([.. state.Reserve, .. scored]),
            }
        );
    }

    public Individual[] Admit(Individual[] population, Individual[] migrants) =>
        Ranked(Replacement.OfWorst(population, migrants));

    private Individual[] Ranked(Individual[] individuals) => [.. individuals.Order(_problem.Objectives)];

    private double[] Objectives(Individual one) =>
        [ObjectiveSet.ToMinimise(_problem.Objectives.Objectives[0], one.Score), one.Score.Violation];

    private IEnumerable<double[]> Founders(IslandState state, RandomStream random)
    {
        foreach (var start in state.Elites.Where(start => start.Layout.Length == _problem.Counts.Max))
            yield return GenesOf(start.Layout, random);
        while (true)
            yield return GenesOf(Array.ConvertAll(_problem.Packing, _ => Anywhere()), random);

        Point Anywhere() => new(random.Uniform(_box.Min.X, _box.Max.X), random.Uniform(_box.Min.Y, _box.Max.Y));
    }

    private double[] GenesOf(Point[] layout, RandomStream random) =>
        [
            .. layout.SelectMany(point => new[] { point.X, point.Y }),
            .. Enumerable.Range(0, Coordinates).Select(_ => random.Uniform(DeviationLimits.Low, DeviationLimits.High)),
        ];

    /// <summary>Steps 2.2 to 2.5.</summary>
    private double[][] Children(IslandState state, int count, RandomStream random)
    {
        var fitness = StrengthPareto.Fitness(
            Array.ConvertAll(state.Reserve, Objectives),
            Array.ConvertAll(state.Population, Objectives)
        );
        Individual[] ranked =
        [
            .. random
                .Shuffled(state.Reserve.Concat(state.Population).Zip(fitness))
                .OrderBy(pair => pair.Second)
                .Select(pair => pair.First),
        ];
        var tournament = _options.Integer(Tournament);
        Individual[] parents =
        [
            .. Enumerable
                .Range(0, _options.Integer(Parents))
                .Select(_ => ranked[Selection.Tournament(ranked.Length, tournament, random)]),
        ];
        return [.. Enumerable.Range(0, count).Select(_ => Child())];

        double[] Child()
        {
            var blend = Crossover.Intermediate(random.Pick(parents).Genes, random.Pick(parents).Genes);
            var (genes, deviations) = Mutation.SelfAdaptive(
                blend[..Coordinates],
                blend[Coordinates..],
                DeviationLimits,
                random
            );
            var boxed = genes.Select(
                (gene, i) =>
                    i % 2 == 0 ? Math.Clamp(gene, _box.Min.X, _box.Max.X) : Math.Clamp(gene, _box.Min.Y, _box.Max.Y)
            );
            return [.. boxed, .. deviations];
        }
    }

    /// <summary>Step 2.1.</summary>
    private Individual[] NextElite(Individual[] candidates)
    {
        candidates = [.. candidates.DistinctBy(one => one.Score)];
        Individual[] front =
        [
            .. NondominatedSorting.Fronts(Array.ConvertAll(candidates, Objectives))[0].Select(i => candidates[i]),
        ];
        return
        [
            .. StrengthPareto
                .Representatives(Array.ConvertAll(front, Objectives), _options.Integer(Elite))
                .Select(i => front[i]),
        ];
    }

    /// <summary>The paper's Obj₂. For a turbine d outside a circle, its x² + y² − r² is d·(2r + d), which serves for any site.</summary>
    private Individual Score(double[] genes, Workspace workspace)
    {
        var wished = genes[..Coordinates].Chunk(2).Select(pair => new Point(pair[0], pair[1]).ToMillimetres());
        Point[] layout = [.. _problem.Ground is GridGround ? wished.Select(_problem.Ground.Settle) : wished];
        var violation = 0.0;
        foreach (var (i, turbine) in layout.Index())
        {
            var outside = turbine.DistanceTo(_problem.Ground.Settle(turbine));
            violation += outside > OnEdge ? outside * (2 * _radius + outside) : 0;
            foreach (var other in layout.Take(i).Concat(_problem.Study.Site.Neighbours))
                violation += 2 * Math.Max(0, _problem.Spacing * _problem.Spacing - turbine.SquaredDistanceTo(other));
        }
        var scored = _problem.Score(layout, workspace, genes);
        return scored with { Score = scored.Score with { Violation = scored.Score.Violation + violation } };
    }
}
