using WindIslands.Farm.Energy;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Islands;
using WindIslands.Search.Operators;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Algorithms.Papers;

/// <summary>The genetic algorithm of Mosetti et al. (1994) and Khanali et al. (2018): one bit for each cell of a grid.</summary>
internal sealed class BinaryGa(Problem problem, ModelConfig options) : IAlgorithm
{
    private static readonly Parameter Population = Parameter.Whole(
        "population",
        250,
        2,
        10_000,
        "Individuals on each island."
    );
    private static readonly Parameter CrossoverRate = Parameter.Real(
        "crossover",
        0.9,
        0,
        1,
        "The chance that two parents are crossed."
    );
    private static readonly Parameter MutationRate = Parameter.Real(
        "mutation",
        0.1,
        0,
        1,
        "The chance that a child is mutated."
    );
    private static readonly Parameter PowerWeight = Parameter.Real(
        "power_weight",
        0,
        0,
        1e15,
        "Mosetti's w1, the weight of 1 / power."
    );
    private static readonly Parameter CostWeight = Parameter.Real(
        "cost_weight",
        1,
        0,
        1e15,
        "Mosetti's w2, the weight of cost / power."
    );

    private static readonly EqualityComparer<Point[]> SameLayout = EqualityComparer<Point[]>.Create(
        (a, b) => a.AsSpan().SequenceEqual(b),
        layout => layout.Sum(point => point.X * point.X + point.Y).GetHashCode()
    );

    private readonly Board _board = new(problem);
    private readonly int _size = options.Integer(Population);
    private readonly (double Crossover, double Mutation) _rates = (
        options.Number(CrossoverRate),
        options.Number(MutationRate)
    );
    private readonly (double Power, double Cost) _weights = (options.Number(PowerWeight), options.Number(CostWeight));

    /// <summary>The weighted objective holds where it is the study's own, or where the user asks for it by setting a weight.</summary>
    private readonly bool _weighted =
        problem.Objectives.Objectives[0] == Objective.CostPerEnergy
        || options.Options.ContainsKey(PowerWeight.Key)
        || options.Options.ContainsKey(CostWeight.Key);

    public static ModelDescriptor<AlgorithmFactory> Offer { get; } =
        new(
            "ga",
            "The binary genetic algorithm of Mosetti et al. (1994) and Khanali et al. (2018).",
            [Population, CrossoverRate, MutationRate, PowerWeight, CostWeight],
            new(NeedsGrid: true, (problem, options) => new BinaryGa(problem, options))
        );

    public int JobsPerGeneration => Batch.Jobs;

    public Generation Begin(IslandState state, RandomStream random)
    {
        var genomes = state.Population.Length == 0 ? Founders(state, random) : Children(state.Population, random);

        // Once the population has converged most children equal a parent, and need no scoring.
        var known = state
            .Population.DistinctBy(member => member.Layout, SameLayout)
            .ToDictionary(member => member.Layout, SameLayout);
        return Batch.Of(
            state,
            [.. genomes.Take(_size).Select(genome => (Genome: genome, Random: random.Fork()))],
            (child, workspace) => Score(Decode(child.Genome, child.Random), workspace),
            children => state with { Population = [.. Ranked([.. state.Population, .. children]).Take(_size)] }
        );

        Individual Score(Point[] layout, Workspace workspace) =>
            known.GetValueOrDefault(layout) ?? problem.Score(layout, workspace);
    }

    public Individual[] Admit(Individual[] population, Individual[] migrants) =>
        [.. Ranked(Replacement.OfWorst(population, migrants))];

    private IEnumerable<bool[]> Founders(IslandState state, RandomStream random)
    {
        foreach (var start in state.Elites)
            yield return Encode(start.Layout);
        var share = (problem.Counts.Min + problem.Counts.Max) / 2.0 / _board.Size;
        while (true)
            yield return [.. Enumerable.Range(0, _board.Size).Select(_ => random.Chance(share))];
    }

    private IEnumerable<bool[]> Children(Individual[] population, RandomStream random)
    {
        var parents = Selection.RouletteWheel(Selection.RankScaling(population.Length), _size + _size % 2, random);
        foreach (var pair in parents.Chunk(2))
        {
            var (first, second) = (Encode(population[pair[0]].Layout), Encode(population[pair[1]].Layout));
            if (random.Chance(_rates.Crossover))
                (first, second) = Crossover.SinglePoint(first, second, random);
            yield return random.Chance(_rates.Mutation) ? Mutation.BitFlip(first, random) : first;
            yield return random.Chance(_rates.Mutation) ? Mutation.BitFlip(second, random) : second;
        }
    }

    private bool[] Encode(Point[] layout)
    {
        var genome = new bool[_board.Size];
        foreach (var cell in _board.CellsOf(layout))
            genome[cell] = true;
        return genome;
    }

    /// <summary>The papers leave the count free. Where a study bounds it, random turbines are dropped or added to comply.</summary>
    private Point[] Decode(bool[] genome, RandomStream random) =>
        _board.Place(
            random.Shuffled(Enumerable.Range(0, genome.Length).Where(cell => genome[cell])),
            Enumerable.Range(0, 10 * genome.Length).Select(_ => random.Below(genome.Length))
        );

    private IEnumerable<Individual> Ranked(Individual[] individuals) =>
        individuals
            .OrderBy(one => one.Score.Violation)
            .ThenBy(one => _weighted ? WeightedObjective(one.Score) : 0)
            .ThenBy(one => one, problem.Objectives);

    /// <summary>Mosetti et al., equation 1, with the mean power in kW.</summary>
    private double WeightedObjective(Score score) =>
        (_weights.Power + _weights.Cost * score.Cost) / (score.EnergyMwh / EnergyModel.MwhPerKwYear);
}
