using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Islands;
using WindIslands.Search.Operators;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Papers;

/// <summary>
/// The adapted genetic algorithm of Liu and Wang, section III. It has no crossover, and keeps the count by moving turbines.
/// An individual's one gene is the index of its least productive turbine.
/// </summary>
internal sealed class AdaptedGa(Problem problem, ModelConfig options) : IAlgorithm
{
    // The paper gives no sizes, so these defaults are assumed.
    private static readonly Parameter Population = Parameter.Whole(
        "population",
        100,
        2,
        10_000,
        "Individuals on each island."
    );
    private static readonly Parameter Elites = Parameter.Real(
        "elites",
        0.1,
        0,
        0.3,
        "The share copied to the next generation."
    );
    private static readonly Parameter Relocated = Parameter.Real(
        "relocated",
        0.4,
        0,
        0.5,
        "The share made by moving an elite's worst turbine."
    );
    private static readonly Parameter Aliens = Parameter.Real(
        "aliens",
        0.2,
        0,
        0.2,
        "The share made at random. The rest are mutants of the best."
    );

    private static readonly Parameter Variant = Parameter.OneOf(
        "variant",
        ["adapted", "conventional"],
        "The conventional variant makes random individuals in place of relocating."
    );

    private readonly Board _board = new(problem);
    private readonly int _size = options.Integer(Population);
    private readonly bool _relocates = options.Word(Variant) == "adapted";

    public static ModelDescriptor<AlgorithmFactory> Offer { get; } =
        new(
            "aga",
            "The adapted genetic algorithm of Liu and Wang, for a fixed count on a grid.",
            [Population, Elites, Relocated, Aliens, Variant],
            new(NeedsGrid: true, (problem, options) => new AdaptedGa(problem, options))
        );

    public int JobsPerGeneration => Batch.Jobs;

    public bool VariesCount => false;

    public Generation Begin(IslandState state, RandomStream random)
    {
        var map = new LogisticMap(state.Memory.FirstOrDefault(), random);
        var elites = state.Population[..Math.Min(Math.Max(1, ShareOf(Elites)), state.Population.Length)];
        var children = new List<Point[]>();
        if (elites.Length == 0)
        {
            // Step 1.
            children.AddRange(state.Elites.Take(1).Select(start => Complete(_board.CellsOf(start.Layout), map)));
            while (children.Count < _size)
                children.Add(Complete([], map));
        }
        else
        {
            // Steps 4, 5 and 6.
            for (var i = 0; i < ShareOf(Relocated); i++)
                children.Add(
                    _relocates
                        ? Move(elites[i % elites.Length], (int)elites[i % elites.Length].Genes[0], map)
                        : Complete([], map)
                );
            for (var i = 0; i < ShareOf(Aliens); i++)
                children.Add(Complete([], map));
            while (elites.Length + children.Count < _size)
                children.Add(Move(elites[0], map.Below(elites[0].Layout.Length), map));
        }

        // Steps 2 and 3.
        return Batch.Of(state, children, Score, scored =>
            state with
            {
                Population = Ranked([.. elites, .. scored]),
                Memory = [map.Value],
            }
        );
    }

    public Individual[] Admit(Individual[] population, Individual[] migrants) =>
        Ranked(Replacement.OfWorst(population, migrants));

    private int ShareOf(Parameter share) => (int)(options.Number(share) * _size);

    private Individual[] Ranked(Individual[] individuals) => [.. individuals.Order(problem.Objectives)];

    /// <summary>The swap mutation: one cell is emptied and another filled.</summary>
    private Point[] Move(Individual parent, int turbine, LogisticMap map) =>
        Complete(_board.CellsOf(parent.Layout).Where((_, i) => i != turbine), map);

    private Point[] Complete(IEnumerable<int> cells, LogisticMap map) =>
        _board.Place(
            cells,
            Enumerable.Range(0, 10 * _board.Size).Select(_ => map.Below(_board.Size)),
            problem.Counts.Max
        );

    private Individual Score(Point[] layout, Workspace workspace)
    {
        var scored = problem.Score(layout, workspace);
        var energies = workspace.Solver.PerTurbineMwh.ToArray();
        return scored with { Genes = [Array.IndexOf(energies, energies.Min())] };
    }
}
