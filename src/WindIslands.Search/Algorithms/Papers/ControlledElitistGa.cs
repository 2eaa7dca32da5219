using WindIslands.Farm.Settings;
using WindIslands.Search.Islands;
using WindIslands.Search.Operators;
using WindIslands.Search.Pareto;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Algorithms.Papers;

/// <summary>
/// The multi-objective genetic algorithm of Şişbot et al. (2010): NSGA-II with controlled elitism and the options of
/// their Table IV. A gene is a real number for each cell, read as a turbine above a threshold. The second objective
/// is the energy, where the paper has its distance from an upper bound: within the budget they rank alike.
/// </summary>
internal sealed class ControlledElitistGa(Problem problem, ModelConfig options) : IAlgorithm
{
    private const double LeastDeviation = 0.01;

    private static readonly Parameter Population = PaperParameters.Population(byDefault: 250);
    private static readonly Parameter CrossoverFraction = Parameter.Share(
        "crossover_fraction",
        0.8,
        "The share of children made by crossover. The rest are mutants."
    );
    private static readonly Parameter ParetoFraction = Parameter.Share(
        "pareto_fraction",
        0.35,
        "The most of the population that the first front may fill."
    );
    private static readonly Parameter EliteCount = Parameter.Whole(
        "elite_count",
        byDefault: 5,
        minimum: 1,
        PaperParameters.MostIndividuals,
        "The fittest individuals, which always survive. Each takes the place of one child."
    );
    private static readonly Parameter MaxGenerations = Parameter.Whole(
        "max_generations",
        byDefault: 2000,
        minimum: 1,
        int.MaxValue,
        "The run stops here, and mutation shrinks towards it."
    );
    private static readonly Parameter StallGenerations = Parameter.Whole(
        "stall_generations",
        byDefault: 50,
        minimum: 1,
        maximum: 10_000,
        "Stop when the front's spread has settled for this long."
    );
    private static readonly Parameter Tolerance = Parameter.Share(
        "tolerance",
        1e-8,
        "The mean change in spread under which it has settled."
    );
    private static readonly Parameter StallSeconds = Parameter.Real(
        "stall_seconds",
        byDefault: 100,
        minimum: 0,
        maximum: 1e9,
        "Stop when nothing improves for this long, unless --generations is given."
    );
    private static readonly Parameter OverBudget = Parameter.OneOf(
        "over_budget",
        ["repair", "penalise"],
        "A genome with more turbines than are allowed loses its weakest, or ranks last, as in the paper."
    );

    private readonly GridEncoding _grid = new(problem);
    private readonly int _size = options.Integer(Population);
    private readonly ControlledElitism _survival = new(
        options.Integer(Population),
        options.Integer(EliteCount),
        options.Number(ParetoFraction)
    );

    public static ModelDescriptor<AlgorithmFactory> Descriptor { get; } =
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
                OverBudget,
            ],
            new(NeedsCells: true, (problem, options) => new ControlledElitistGa(problem, options))
        );

    public int JobsOnRingOf(int islands) => GenerationalScoring.Jobs;

    public int? LastGeneration => options.Integer(MaxGenerations);

    public TimeSpan? StallTime => TimeSpan.FromSeconds(options.Number(StallSeconds));

    /// <summary>
    /// The paper gives none. This one gives a uniform genome the middle of the study's range of counts.
    /// </summary>
    private double Threshold => 1 - _grid.TypicalOccupancy;

    public Generation Begin(IslandState state, RandomStream random)
    {
        var children = state.Population.Length == 0 ? Founders(state, random) : Children(state, random);
        return GenerationalScoring.Plan(state, children, Score, Survive);

        IslandState Survive(Individual[] scored)
        {
            var survivors = _survival.Survivors(Fronts([.. state.Population, .. scored]));
            return WithStall(state with { Population = survivors });
        }
    }

    public Individual[] Admit(Individual[] population, Individual[] migrants) =>
        [.. Fronts(Replacement.OfWorst(population, migrants)).SelectMany(front => front)];

    public AlgorithmMemory ReadMemory(StateReader reader) => new Memory(reader.ReadDoubles());

    public AlgorithmMemory MemoryOfVersion1(double[] numbers, Individual[] individuals) => new Memory(numbers);

    private double[][] Founders(IslandState state, RandomStream random)
    {
        double[][] genomes = [.. Enumerable.Range(0, _size).Select(_ => RandomGenome())];
        if (state.Best() is { } start)
        {
            genomes[0] = Array.ConvertAll(genomes[0], gene => gene * Threshold);
            foreach (var cell in _grid.CellsOf(start.Layout))
                genomes[0][cell] = 1;
        }
        return genomes;

        double[] RandomGenome() => [.. Enumerable.Range(0, _grid.Size).Select(_ => random.Uniform())];
    }

    private double[][] Children(IslandState state, RandomStream random)
    {
        // As in the toolbox that the paper used, children fill the places that the elites leave.
        var count = Math.Max(1, _size - options.Integer(EliteCount));
        var crossed = (int)Math.Round(options.Number(CrossoverFraction) * count);
        var picks = Selection.StochasticUniform(
            Selection.RankScaling(state.Population.Length),
            count + crossed,
            random
        );
        var parents = Array.ConvertAll(picks, pick => state.Population[pick].Genes);

        // That toolbox's deviation: the range of the first genes, shrinking linearly.
        var deviation = Math.Max(LeastDeviation, 1 - state.Generation / options.Number(MaxGenerations));
        return [.. Enumerable.Range(0, count).Select(Child)];

        double[] Child(int i) =>
            i < crossed
                ? Crossover.Scattered(parents[i], parents[count + i], random)
                : Mutation.Gaussian(parents[i], deviation, random);
    }

    /// <summary>
    /// The highest genes go first, so a genome with more turbines than are allowed loses its weakest.
    /// </summary>
    private Individual Score(double[] genes, Workspace workspace)
    {
        var threshold = Threshold;
        List<int> above = [];
        for (var cell = 0; cell < genes.Length; cell++)
        {
            if (genes[cell] > threshold)
                above.Add(cell);
        }
        var wanted = above.OrderByDescending(cell => genes[cell]);
        var spare = Enumerable.Range(0, genes.Length).OrderByDescending(cell => genes[cell]);
        var scored = workspace.Score(_grid.Decode(wanted, spare, problem.Counts), genes);
        return options.Word(OverBudget) == "penalise" ? Penalised(scored, above.Count) : scored;
    }

    /// <summary>Section 3 gives such a genome a prohibitive cost. Here it is infeasible, by its surplus turbines.</summary>
    private Individual Penalised(Individual trimmed, int wantedTurbines)
    {
        var surplus = trimmed.Layout.Count == problem.Counts.Max ? Math.Max(0, wantedTurbines - problem.Counts.Max) : 0;
        return trimmed with { Score = trimmed.Score with { Violation = trimmed.Score.Violation + surplus } };
    }

    /// <summary>Infeasible individuals rank behind all others, one to a front.</summary>
    private Individual[][] Fronts(Individual[] individuals)
    {
        var feasible = Array.FindAll(individuals, one => one.Score.IsFeasible);
        var infeasible = individuals.Where(one => !one.Score.IsFeasible).Order(problem.Objectives);
        var fronts = NondominatedSorting.Fronts(Array.ConvertAll(feasible, problem.Objectives.Vector));
        return [.. fronts.Select(front => Array.ConvertAll(front, i => feasible[i])), .. infeasible.Chunk(1)];
    }

    private IslandState WithStall(IslandState state)
    {
        var window = options.Integer(StallGenerations);
        var earlier = (state.Memory as Memory)?.Spreads ?? [];
        double[] spreads = [.. earlier.TakeLast(window), Spread(Fronts(state.Population)[0])];
        var changes = spreads.Zip(spreads.Skip(1), (a, b) => Math.Abs(a - b));
        var hasSettled =
            spreads.Length > window
            && state.Generation - state.ImprovedAt >= window
            && changes.Average() < options.Number(Tolerance);
        return state with { Memory = new Memory(spreads), Stalled = hasSettled };
    }

    /// <summary>
    /// How unevenly a front's distinct members lie: their crowding distances' deviation over their sum.
    /// </summary>
    private double Spread(Individual[] front)
    {
        double[][] vectors = [.. front.DistinctBy(one => one.Score).Select(problem.Objectives.Vector)];
        var gaps = Array.FindAll(NondominatedSorting.Crowding(vectors), gap => double.IsFinite(gap) && gap > 0);
        if (gaps.Length == 0)
            return 0;
        var mean = gaps.Average();
        return Math.Sqrt(gaps.Average(gap => (gap - mean) * (gap - mean))) / gaps.Sum();
    }

    /// <param name="Spreads">The first front's, in the last generations.</param>
    private sealed record Memory(double[] Spreads) : AlgorithmMemory
    {
        public override void Write(StateWriter writer) => writer.WriteDoubles(Spreads);
    }
}
