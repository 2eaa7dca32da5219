using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Search.Islands;
using WindIslands.Search.Objectives;
using WindIslands.Search.Operators;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Papers;

/// <summary>
/// The genetic algorithm of Mosetti et al. (1994) and Khanali et al. (2018): a bit for each cell. The roulette's
/// weights, the bits that a mutation flips, and that parents compete with their children for places are assumed.
/// </summary>
internal sealed class BinaryGa(Problem problem, ModelConfig options) : IAlgorithm
{
    private const double HeaviestWeight = 1e15;

    private static readonly Parameter Population = PaperParameters.Population(byDefault: 250);
    private static readonly Parameter CrossoverRate = Parameter.Share(
        "crossover",
        0.9,
        "The chance that two parents are crossed, or the share of crossed children."
    );
    private static readonly Parameter MutationRate = Parameter.Share(
        "mutation",
        0.1,
        "The chance that a child is mutated, or the share of mutants."
    );
    private static readonly Parameter Rates = Parameter.OneOf(
        "rates",
        ["chances", "shares"],
        "Read crossover and mutation as chances, as Mosetti does, or as shares of the population, as Khanali does."
    );
    private static readonly Parameter PowerWeight = Parameter.Real(
        "power_weight",
        byDefault: 0,
        minimum: 0,
        HeaviestWeight,
        "Mosetti's w1, the weight of 1 / power."
    );
    private static readonly Parameter CostWeight = Parameter.Real(
        "cost_weight",
        byDefault: 1,
        minimum: 0,
        HeaviestWeight,
        "Mosetti's w2, the weight of cost / power."
    );

    private readonly GridEncoding _grid = new(problem);
    private readonly int _size = options.Integer(Population);
    private readonly double _crossoverRate = options.Number(CrossoverRate);
    private readonly double _mutationRate = options.Number(MutationRate);
    private readonly double _powerWeight = options.Number(PowerWeight);
    private readonly double _costWeight = options.Number(CostWeight);

    /// <summary>Mosetti's objective holds where it is the study's own, or where the user sets a weight.</summary>
    private readonly bool _isWeighted =
        problem.Objectives.First is CostPerEnergyObjective || options.Has(PowerWeight) || options.Has(CostWeight);

    public static ModelDescriptor<AlgorithmFactory> Descriptor { get; } =
        new(
            "ga",
            "The binary genetic algorithm of Mosetti et al. (1994) and Khanali et al. (2018).",
            [Population, CrossoverRate, MutationRate, Rates, PowerWeight, CostWeight],
            new(NeedsCells: true, (problem, options) => new BinaryGa(problem, options))
        );

    public int JobsOnRingOf(int islands) => GenerationalScoring.Jobs;

    public Generation Begin(IslandState state, RandomStream random)
    {
        var genomes =
            state.Population.Length == 0 ? Founders(state, random).Take(_size) : Children(state.Population, random);
        Child[] children = [.. genomes.Select(genome => new Child(genome, random.Fork().State))];

        // Once the population has converged most children equal a parent, and need no scoring.
        var known = state.Population.DistinctBy(member => member.Layout).ToDictionary(member => member.Layout);
        return GenerationalScoring.Plan(state, children, Score, Survive);

        Individual Score(Child child, Workspace workspace)
        {
            var layout = Decode(child);
            return known.GetValueOrDefault(layout) ?? workspace.Score(layout);
        }

        IslandState Survive(Individual[] scored) =>
            state with
            {
                Population = [.. Ranked([.. state.Population, .. scored]).Take(_size)],
            };
    }

    public Individual[] Admit(Individual[] population, Individual[] migrants) =>
        [.. Ranked(Replacement.OfWorst(population, migrants))];

    /// <summary>The user's layout, and then random genomes without end.</summary>
    private IEnumerable<bool[]> Founders(IslandState state, RandomStream random)
    {
        foreach (var start in state.Elites)
            yield return Encode(start.Layout);
        while (true)
            yield return [.. Enumerable.Range(0, _grid.Size).Select(_ => random.Chance(_grid.TypicalOccupancy))];
    }

    private IEnumerable<bool[]> Children(Individual[] population, RandomStream random) =>
        options.Word(Rates) == "shares"
            ? ChildrenByShare(population, random)
            : ChildrenByChance(population, random).Take(_size);

    /// <summary>Mosetti et al.: any pair may be crossed, and any child then mutated.</summary>
    private IEnumerable<bool[]> ChildrenByChance(Individual[] population, RandomStream random)
    {
        foreach (var (mother, father) in Pairs(population, _size, random))
        {
            var (first, second) = random.Chance(_crossoverRate)
                ? Crossover.SinglePoint(mother, father, random)
                : (mother, father);
            yield return MaybeMutate(first, random);
            yield return MaybeMutate(second, random);
        }
    }

    /// <summary>Khanali et al.: so many children of crossover, and so many mutants of one parent each.</summary>
    private IEnumerable<bool[]> ChildrenByShare(Individual[] population, RandomStream random)
    {
        foreach (var (mother, father) in Pairs(population, CountOf(_crossoverRate), random))
        {
            var (first, second) = Crossover.SinglePoint(mother, father, random);
            yield return first;
            yield return second;
        }
        foreach (var parent in Parents(population, CountOf(_mutationRate), random))
            yield return Mutation.BitFlip(parent, random);

        int CountOf(double share) => (int)Math.Round(share * _size, MidpointRounding.AwayFromZero);
    }

    /// <summary>Enough pairs of parents for so many children.</summary>
    private IEnumerable<(bool[], bool[])> Pairs(Individual[] population, int children, RandomStream random) =>
        Parents(population, children + children % 2, random).Chunk(2).Select(pair => (pair[0], pair[1]));

    private IEnumerable<bool[]> Parents(Individual[] population, int count, RandomStream random) =>
        Selection
            .RouletteWheel(Selection.RankScaling(population.Length), count, random)
            .Select(place => Encode(population[place].Layout));

    private bool[] MaybeMutate(bool[] genome, RandomStream random) =>
        random.Chance(_mutationRate) ? Mutation.BitFlip(genome, random) : genome;

    private bool[] Encode(Layout layout)
    {
        var genome = new bool[_grid.Size];
        foreach (var cell in _grid.CellsOf(layout))
            genome[cell] = true;
        return genome;
    }

    /// <summary>
    /// The papers leave the count free. Where a study bounds it, random turbines are dropped or added.
    /// </summary>
    private Layout Decode(Child child)
    {
        var occupied = Enumerable.Range(0, _grid.Size).Where(cell => child.Genome[cell]);
        var random = new RandomStream(child.Random);
        return _grid.Decode(random.Shuffled(occupied), _grid.RandomCells(random.Below), problem.Counts);
    }

    private IEnumerable<Individual> Ranked(Individual[] individuals) =>
        individuals
            .OrderBy(one => one.Score.Violation)
            .ThenBy(one => _isWeighted ? WeightedObjective(one.Score) : 0)
            .ThenBy(one => one, problem.Objectives);

    /// <summary>Mosetti et al., equation 1, with the mean power in kW.</summary>
    private double WeightedObjective(Score score) =>
        (_powerWeight + _costWeight * score.Cost) / (score.EnergyMwh / Aep.MwhPerKwYear);

    private sealed record Child(bool[] Genome, ulong Random);
}
