using WindIslands.Farm.Settings;
using WindIslands.Search.Islands;
using WindIslands.Search.Operators;
using WindIslands.Search.Pareto;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Papers;

/// <summary>
/// The multi-objective genetic algorithm of Şişbot et al. (2010): NSGA-II with controlled elitism and the options of their
/// Table IV. A gene is a real number for each cell, read as a turbine above a threshold. The memory is the front's recent spreads.
/// </summary>
internal sealed class ControlledElitistGa(Problem problem, ModelConfig options) : IAlgorithm
{
    /// <summary>Each front after the first may fill this share of the places that are left (Deb and Goel, 2001).</summary>
    private const double LaterFrontShare = 0.35;

    private static readonly Parameter Population = Parameter.Whole(
        "population",
        250,
        2,
        10_000,
        "Individuals on each island."
    );
    private static readonly Parameter CrossoverFraction = Parameter.Real(
        "crossover_fraction",
        0.8,
        0,
        1,
        "The share of children made by crossover. The rest are mutants."
    );
    private static readonly Parameter ParetoFraction = Parameter.Real(
        "pareto_fraction",
        0.35,
        0,
        1,
        "The most of the population that the first front may fill."
    );
    private static readonly Parameter EliteCount = Parameter.Whole(
        "elite_count",
        5,
        1,
        10_000,
        "The fittest individuals, which always survive."
    );
    private static readonly Parameter MaxGenerations = Parameter.Whole(
        "max_generations",
        2000,
        1,
        int.MaxValue,
        "The run stops here, and mutation shrinks towards it."
    );
    private static readonly Parameter StallGenerations = Parameter.Whole(
        "stall_generations",
        50,
        1,
        10_000,
        "Stop when the front's spread has settled for this long."
    );
    private static readonly Parameter Tolerance = Parameter.Real(
        "tolerance",
        1e-8,
        0,
        1,
        "The mean change in spread under which it has settled."
    );
    private static readonly Parameter StallSeconds = Parameter.Real(
        "stall_seconds",
        100,
        0,
        1e9,
        "Stop when nothing improves for this long, unless --generations is given."
    );

    private readonly Board _board = new(problem);
    private readonly int _size = options.Integer(Population);

    public static ModelDescriptor<AlgorithmFactory> Offer { get; } =
        new(
            "moga",
            "The controlled-elitist NSGA-II of Şişbot et al. (2010), on a grid.",
            [
                Population,
                CrossoverFraction,
                ParetoFraction,
                EliteCount,
                MaxGenerations,
                StallGenerations,
                Tolerance,
                StallSeconds,
            ],
            new(NeedsGrid: true, (problem, options) => new ControlledElitistGa(problem, options))
        );

    public int JobsPerGeneration => Batch.Jobs;

    public TimeSpan? StallTime => TimeSpan.FromSeconds(options.Number(StallSeconds));

    /// <summary>The paper gives none. This one gives a uniform genome the middle of the study's range of counts.</summary>
    private double Threshold => 1 - (problem.Counts.Min + problem.Counts.Max) / 2.0 / _board.Size;

    public Generation Begin(IslandState state, RandomStream random) =>
        Batch.Of(
            state,
            state.Population.Length == 0 ? Founders(state, random) : Children(state, random),
            Score,
            children => WithStall(state with { Population = Survivors([.. state.Population, .. children]) })
        );

    public Individual[] Admit(Individual[] population, Individual[] migrants) =>
        [.. Fronts(Replacement.OfWorst(population, migrants)).SelectMany(front => front)];

    private double[][] Founders(IslandState state, RandomStream random)
    {
        double[][] genomes =
        [
            .. Enumerable
                .Range(0, _size)
                .Select(_ => Enumerable.Range(0, _board.Size).Select(_ => random.Uniform()).ToArray()),
        ];
        if (state.Best() is { } start)
        {
            genomes[0] = Array.ConvertAll(genomes[0], gene => gene * Threshold);
            foreach (var cell in _board.CellsOf(start.Layout))
                genomes[0][cell] = 1;
        }
        return genomes;
    }

    private double[][] Children(IslandState state, RandomStream random)
    {
        var crossed = (int)Math.Round(options.Number(CrossoverFraction) * _size);
        var picks = Selection.StochasticUniform(
            Selection.RankScaling(state.Population.Length),
            _size + crossed,
            random
        );
        var parents = Array.ConvertAll(picks, pick => state.Population[pick].Genes);

        // As in the toolbox that the paper used: the range of the first genes, shrinking linearly.
        var deviation = Math.Max(0.01, 1 - state.Generation / options.Number(MaxGenerations));
        return
        [
            .. Enumerable
                .Range(0, _size)
                .Select(i =>
                    i < crossed
                        ? Crossover.Scattered(parents[i], parents[_size + i], random)
                        : Mutation.Gaussian(parents[i], deviation, random)
                ),
        ];
    }

    /// <summary>The highest genes go first, so a genome with more turbines than the budget buys loses its weakest.</summary>
    private Individual Score(double[] genes, Workspace workspace)
    {
        var threshold = Threshold;
        var cells = Enumerable.Range(0, genes.Length);
        var wanted = cells.Where(cell => genes[cell] > threshold).OrderByDescending(cell => genes[cell]);
        return problem.Score(_board.Place(wanted, cells.OrderByDescending(cell => genes[cell])), workspace, genes);
    }

    /// <summary>Individuals over the budget rank behind all others, one to a front.</summary>
    private Individual[][] Fronts(Individual[] individuals)
    {
        var feasible = Array.FindAll(individuals, one => one.Score.IsFeasible);
        var fronts = NondominatedSorting.Fronts(Array.ConvertAll(feasible, problem.Objectives.Vector));
        return
        [
            .. fronts.Select(front => Array.ConvertAll(front, i => feasible[i])),
            .. individuals.Where(one => !one.Score.IsFeasible).Order(problem.Objectives).Select(one => new[] { one }),
        ];
    }

    /// <summary>Controlled elitism: each front gets a quota, and places that stay empty go to the fittest of the rest.</summary>
    private Individual[] Survivors(Individual[] individuals)
    {
        var ranked = Fronts(individuals)
            .SelectMany((front, rank) => front.Select((one, place) => (One: one, Rank: rank, Place: place)))
            .ToArray();
        var (elites, firstQuota) = (options.Integer(EliteCount), options.Number(ParetoFraction) * _size);
        double Quota(int rank) =>
            rank == 0 ? firstQuota : (_size - firstQuota) * LaterFrontShare * Math.Pow(1 - LaterFrontShare, rank - 1);
        var chosen = ranked
            .Index()
            .OrderBy(entry =>
                entry.Index < elites || entry.Item.Place < Quota(entry.Item.Rank) ? 0
                : entry.Item.Rank > 0 ? 1
                : 2
            )
            .Take(_size);
        return [.. chosen.OrderBy(entry => entry.Index).Select(entry => entry.Item.One)];
    }

    private IslandState WithStall(IslandState state)
    {
        var window = options.Integer(StallGenerations);
        double[] spreads = [.. state.Memory.TakeLast(window), Spread(Fronts(state.Population)[0])];
        var settled =
            spreads.Length > window
            && state.Generation - state.ImprovedAt >= window
            && spreads.Zip(spreads.Skip(1), (a, b) => Math.Abs(a - b)).Average() < options.Number(Tolerance);
        return state with
        {
            Memory = spreads,
            Stalled = settled || state.Generation + 1 >= options.Integer(MaxGenerations),
        };
    }

    /// <summary>How unevenly the front's distinct members lie: the deviation of their crowding distances over their sum.</summary>
    private double Spread(Individual[] front)
    {
        var crowding = NondominatedSorting.Crowding([
            .. front.DistinctBy(one => one.Score).Select(problem.Objectives.Vector),
        ]);
        var gaps = Array.FindAll(crowding, gap => double.IsFinite(gap) && gap > 0);
        var mean = gaps.DefaultIfEmpty(0).Average();
        return gaps.Length == 0 ? 0 : Math.Sqrt(gaps.Average(gap => (gap - mean) * (gap - mean))) / gaps.Sum();
    }
}
