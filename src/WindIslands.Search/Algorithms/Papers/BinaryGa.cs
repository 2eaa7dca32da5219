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

/// <summary>The genetic algorithm of Mosetti et al. (1994) and Khanali et al. (2018): a bit for each cell.</summary>
internal sealed class BinaryGa(Problem problem, ModelConfig options) : IAlgorithm
{
    private const double HeaviestWeight = 1e15;

    private static readonly Parameter Population = PaperParameters.Population(byDefault: 250);
    private static readonly Parameter CrossoverRate = Parameter.Share(
        "crossover",
        0.9,
        "The chance that two parents are crossed."
    );
    private static readonly Parameter MutationRate = Parameter.Share(
        "mutation",
        0.1,
        "The chance that a child is mutated."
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
            [Population, CrossoverRate, MutationRate, PowerWeight, CostWeight],
            new(NeedsCells: true, (problem, options) => new BinaryGa(problem, options))
        );

    public int JobsPerGeneration => GenerationalScoring.Jobs;

    public Generation Begin(IslandState state, RandomStream random)
    {
        var genomes = state.Population.Length == 0 ? Founders(state, random) : Children(state.Population, random);
        Child[] children = [.. genomes.Take(_size).Select(genome => new Child(genome, random.Fork()))];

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

    private IEnumerable<bool[]> Children(Individual[] population, RandomStream random)
    {
        var evenSize = _size + _size % 2;
        var parents = Selection.RouletteWheel(Selection.RankScaling(population.Length), evenSize, random);
        foreach (var pair in parents.Chunk(2))
        {
            var first = Encode(population[pair[0]].Layout);
            var second = Encode(population[pair[1]].Layout);
            if (random.Chance(_crossoverRate))
                (first, second) = Crossover.SinglePoint(first, second, random);
            yield return MaybeMutate(first, random);
            yield return MaybeMutate(second, random);
        }
    }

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
        return _grid.Decode(child.Random.Shuffled(occupied), _grid.RandomCells(child.Random.Below), problem.Counts);
    }

    private IEnumerable<Individual> Ranked(Individual[] individuals) =>
        individuals
            .OrderBy(one => one.Score.Violation)
            .ThenBy(one => _isWeighted ? WeightedObjective(one.Score) : 0)
            .ThenBy(one => one, problem.Objectives);

    /// <summary>Mosetti et al., equation 1, with the mean power in kW.</summary>
    private double WeightedObjective(Score score) =>
        (_powerWeight + _costWeight * score.Cost) / (score.EnergyMwh / Aep.MwhPerKwYear);

    private sealed record Child(bool[] Genome, RandomStream Random);
}
