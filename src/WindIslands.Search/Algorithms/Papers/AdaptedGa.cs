using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Search.Islands;
using WindIslands.Search.Operators;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Algorithms.Papers;

/// <summary>
/// The adapted genetic algorithm of Liu and Wang, section III. It has no crossover, and keeps the count by moving
/// turbines. An individual's one gene is the index of its least productive turbine.
/// </summary>
internal sealed class AdaptedGa(Problem problem, ModelConfig options) : IAlgorithm
{
    // The paper gives no sizes, so these defaults are assumed.
    private static readonly Parameter Population = PaperParameters.Population(byDefault: 100);
    private static readonly Parameter Elites = Parameter.Share(
        "elites",
        0.1,
        "The share copied to the next generation.",
        maximum: 0.3
    );
    private static readonly Parameter Relocated = Parameter.Share(
        "relocated",
        0.4,
        "The share made by moving an elite's worst turbine.",
        maximum: 0.5
    );
    private static readonly Parameter Aliens = Parameter.Share(
        "aliens",
        0.2,
        "The share made at random. The rest are mutants of the best.",
        maximum: 0.2
    );
    private static readonly Parameter Variant = Parameter.OneOf(
        "variant",
        ["adapted", "conventional"],
        "The conventional variant makes random individuals in place of relocating."
    );

    private readonly GridEncoding _grid = new(problem);
    private readonly int _size = options.Integer(Population);
    private readonly bool _relocates = options.Word(Variant) == "adapted";

    public static ModelDescriptor<AlgorithmFactory> Descriptor { get; } =
        new(
            "aga",
            "The adapted genetic algorithm of Liu and Wang, for a fixed count on a grid.",
            [Population, Elites, Relocated, Aliens, Variant],
            new(NeedsCells: true, (problem, options) => new AdaptedGa(problem, options))
        );

    public int JobsOnRingOf(int islands) => GenerationalScoring.Jobs;

    public bool VariesCount => false;

    public Generation Begin(IslandState state, RandomStream random)
    {
        var map = new LogisticMap((state.Memory as Memory)?.MapValue ?? 0, random);
        Individual[] elites = [.. state.Population.Take(Math.Max(1, CountOf(Elites)))];
        var children = elites.Length == 0 ? Founders(state, map) : Children(elites, map);
        return GenerationalScoring.Plan(state, children, Score, Survive);

        // Steps 2 and 3.
        IslandState Survive(Individual[] scored) =>
            state with
            {
                Population = Ranked([.. elites, .. scored]),
                Memory = new Memory(map.Value),
            };
    }

    public Individual[] Admit(Individual[] population, Individual[] migrants) =>
        Ranked(Replacement.OfWorst(population, migrants));

    public AlgorithmMemory ReadMemory(StateReader reader) => new Memory(reader.ReadDouble());

    public AlgorithmMemory MemoryOfVersion1(double[] numbers, Individual[] individuals) =>
        new Memory(numbers.FirstOrDefault());

    private static Individual Score(Layout layout, Workspace workspace)
    {
        var scored = workspace.Score(layout);
        var energies = workspace.Solver.PerTurbineMwh[..layout.Count].ToArray();
        return scored with { Genes = [Array.IndexOf(energies, energies.Min())] };
    }

    private static int WorstTurbine(Individual individual) => (int)individual.Genes[0];

    /// <summary>Step 1, with the logistic map scaled by the number of cells, where the paper has turbines.</summary>
    private List<Layout> Founders(IslandState state, LogisticMap map)
    {
        List<Layout> founders = [];
        if (state.Best() is { } start)
            founders.Add(Complete(_grid.CellsOf(start.Layout), map));
        while (founders.Count < _size)
            founders.Add(Complete([], map));
        return founders;
    }

    /// <summary>Steps 4, 5 and 6.</summary>
    private List<Layout> Children(Individual[] elites, LogisticMap map)
    {
        List<Layout> children = [];
        for (var i = 0; i < CountOf(Relocated); i++)
        {
            var parent = elites[i % elites.Length];
            children.Add(_relocates ? Move(parent, WorstTurbine(parent), map) : Complete([], map));
        }
        for (var i = 0; i < CountOf(Aliens); i++)
            children.Add(Complete([], map));
        var best = elites[0];
        while (elites.Length + children.Count < _size)
            children.Add(Move(best, map.Below(best.Layout.Count), map));
        return children;
    }

    private int CountOf(Parameter share) => (int)(options.Number(share) * _size);

    private Individual[] Ranked(Individual[] individuals) => [.. individuals.Order(problem.Objectives)];

    /// <summary>The swap mutation. Step 6's two toggled bits are read as a turbine's old and new cells.</summary>
    private Layout Move(Individual parent, int turbine, LogisticMap map) =>
        Complete(_grid.CellsOf(parent.Layout).Where((_, i) => i != turbine), map);

    private Layout Complete(IEnumerable<int> cells, LogisticMap map) =>
        _grid.Decode(cells, _grid.RandomCells(map.Below), new(problem.Counts.Max, problem.Counts.Max));

    /// <param name="MapValue">Where the island's logistic map stands.</param>
    private sealed record Memory(double MapValue) : AlgorithmMemory
    {
        public override void Write(StateWriter writer) => writer.Write(MapValue);
    }
}
