using WindIslands.Farm.Layouts;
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
/// The evolution strategy of Kusiak and Song (2010), section 5, with constraint violation as a second objective under
/// SPEA. The population is the paper's Offspring, and the memory its Elite. The genes are x and y of each turbine, and
/// then their deviations.
/// </summary>
internal sealed class SpeaEvolutionStrategy : IAlgorithm
{
    /// <summary>
    /// A point of the edge, rounded to millimetres, can move by this much when it is projected again.
    /// </summary>
    private const double OnEdgeMetres = 0.0015;

    // Deviations run from 1 m to a twentieth of the farm's radius, as in section 6.
    private const double LeastDeviation = 1;
    private const double DeviationsPerRadius = 20;

    private static readonly Parameter Parents = Parameter.Whole(
        "parents",
        byDefault: 20,
        minimum: 1,
        maximum: 2000,
        "Parents selected in each generation."
    );
    private static readonly Parameter Offspring = Parameter.Whole(
        "offspring",
        byDefault: 120,
        minimum: 2,
        PaperParameters.MostIndividuals,
        "Children in each generation."
    );
    private static readonly Parameter Tournament = Parameter.Whole(
        "tournament",
        byDefault: 4,
        minimum: 1,
        maximum: 100,
        "Individuals in each tournament."
    );
    private static readonly Parameter Elite = Parameter.Whole(
        "elite",
        byDefault: 50,
        minimum: 1,
        maximum: 500,
        "The size to which the undominated set is clustered."
    );
    private static readonly Parameter Clustering = Parameter.OneOf(
        "clustering",
        ["objectives", "positions"],
        "Thin the elite where its objectives are alike, or where its turbines' positions are, as in the paper."
    );
    private static readonly Parameter Rescue = Parameter.OneOf(
        "rescue",
        ["repair", "none"],
        "While no layout is feasible, repair the nearest into the elite. The paper does not, and then fails on large "
            + "farms."
    );

    private readonly Problem _problem;
    private readonly ModelConfig _options;
    private readonly Bounds _box;
    private readonly double _radius;
    private readonly (double Low, double High) _deviationLimits;
    private readonly int _coordinates;

    private SpeaEvolutionStrategy(Problem problem, ModelConfig options)
    {
        _problem = problem;
        _options = options;
        _box = problem.Space.Bounds;
        _radius = Math.Max(_box.Size.X, _box.Size.Y) / 2;
        _deviationLimits = (LeastDeviation, Math.Max(LeastDeviation, _radius / DeviationsPerRadius));
        _coordinates = 2 * problem.Counts.Max;
    }

    public static ModelDescriptor<AlgorithmFactory> Descriptor { get; } =
        new(
            "spea-es",
            "The self-adaptive evolution strategy of Kusiak and Song (2010), for a fixed count on free positions.",
            [Parents, Offspring, Tournament, Elite, Clustering, Rescue],
            new(NeedsCells: false, (problem, options) => new SpeaEvolutionStrategy(problem, options))
        );

    public int JobsOnRingOf(int islands) => GenerationalScoring.Jobs;

    public bool VariesCount => false;

    public Generation Begin(IslandState state, RandomStream random)
    {
        var elite = (state.Memory as Memory)?.Elite ?? [];
        var genomes =
            state.Population.Length == 0 ? Founders(state, random) : Children(elite, state.Population, random);
        double[][] children = [.. genomes.Take(_options.Integer(Offspring))];

        var isStuck = elite.Length > 0 && !Array.Exists(elite, member => member.Score.IsFeasible);
        if (isStuck && _options.Word(Rescue) == "repair")
        {
            var repaired = _problem.Packer.Repair(state.Population[0].Layout, random) ?? _problem.Packing;
            children[0] = GenesOf(repaired, random);
        }
        return GenerationalScoring.Plan(state, children, Score, Survive);

        IslandState Survive(Individual[] scored) =>
            state with
            {
                Population = Ranked(scored),
                Memory = new Memory(NextElite([.. elite, .. scored])),
            };
    }

    public Individual[] Admit(Individual[] population, Individual[] migrants) =>
        Ranked(Replacement.OfWorst(population, migrants));

    public AlgorithmMemory ReadMemory(StateReader reader) => new Memory(reader.ReadIndividuals());

    public AlgorithmMemory MemoryOfVersion1(double[] numbers, Individual[] individuals) => new Memory(individuals);

    private Individual[] Ranked(Individual[] individuals) => [.. individuals.Order(_problem.Objectives)];

    /// <summary>The paper's two objectives for each: the study's first, and the violation.</summary>
    private double[][] Vectors(Individual[] individuals) =>
        Array.ConvertAll(individuals, one => new[] { _problem.Objectives.Vector(one)[0], one.Score.Violation });

    /// <summary>The user's layout, and then random genomes without end.</summary>
    private IEnumerable<double[]> Founders(IslandState state, RandomStream random)
    {
        foreach (var start in state.Elites.Where(start => start.Layout.Count == _problem.Counts.Max))
            yield return GenesOf(start.Layout, random);
        while (true)
            yield return GenesOf([.. _problem.Packing.Select(turbine => turbine.At(InBox()))], random);

        Point InBox() => new(random.Uniform(_box.Min.X, _box.Max.X), random.Uniform(_box.Min.Y, _box.Max.Y));
    }

    private double[] GenesOf(Layout layout, RandomStream random)
    {
        // The genes hold no types: the nth turbine has that of the packing's nth.
        var places = _problem
            .Packing.Index()
            .OrderBy(slot => slot.Item.Type)
            .Zip(layout.OrderBy(turbine => turbine.Type));
        var inOrder = places.OrderBy(place => place.First.Index).Select(place => place.Second.Position);
        var coordinates = inOrder.SelectMany(point => new[] { point.X, point.Y });
        var deviations = Enumerable
            .Range(0, _coordinates)
            .Select(_ => random.Uniform(_deviationLimits.Low, _deviationLimits.High));
        return [.. coordinates, .. deviations];
    }

    /// <summary>Steps 2.2 to 2.5, without end.</summary>
    private IEnumerable<double[]> Children(Individual[] elite, Individual[] population, RandomStream random)
    {
        var parents = SelectParents(elite, population, random);
        while (true)
        {
            var blend = Crossover.Intermediate(random.Pick(parents).Genes, random.Pick(parents).Genes);
            var mutant = Mutation.SelfAdaptive(blend[.._coordinates], blend[_coordinates..], _deviationLimits, random);
            ClampToBox(mutant.Genes);
            yield return [.. mutant.Genes, .. mutant.Deviations];
        }
    }

    private Individual[] SelectParents(Individual[] elite, Individual[] population, RandomStream random)
    {
        var fitness = StrengthPareto.Fitness(Vectors(elite), Vectors(population));

        // Shuffled, so that ties fall at random.
        (Individual Member, double Fitness)[] pool = random.Shuffled(elite.Concat(population).Zip(fitness));
        Individual[] ranked = [.. pool.OrderBy(entry => entry.Fitness).Select(entry => entry.Member)];
        var size = _options.Integer(Tournament);
        var places = Enumerable.Range(0, _options.Integer(Parents));
        return [.. places.Select(_ => ranked[Selection.Tournament(ranked.Length, size, random)])];
    }

    private void ClampToBox(double[] coordinates)
    {
        for (var x = 0; x < coordinates.Length; x += 2)
        {
            coordinates[x] = Math.Clamp(coordinates[x], _box.Min.X, _box.Max.X);
            coordinates[x + 1] = Math.Clamp(coordinates[x + 1], _box.Min.Y, _box.Max.Y);
        }
    }

    /// <summary>Step 2.1.</summary>
    private Individual[] NextElite(Individual[] candidates)
    {
        Individual[] distinct = [.. candidates.DistinctBy(one => one.Score)];
        var front = Array.ConvertAll(NondominatedSorting.Fronts(Vectors(distinct))[0], i => distinct[i]);
        var representatives = StrengthPareto.Representatives(PointsToCluster(front), _options.Integer(Elite));
        return Array.ConvertAll(representatives, i => front[i]);
    }

    private double[][] PointsToCluster(Individual[] front)
    {
        if (_options.Word(Clustering) == "positions")
            return Array.ConvertAll(front, one => one.Genes[.._coordinates]);
        var vectors = Vectors(front);
        return ObjectiveBox.Around(vectors).Scale(vectors);
    }

    private Individual Score(double[] genes, Workspace workspace)
    {
        var turbines = new Turbine[_problem.Packing.Count];
        for (var i = 0; i < turbines.Length; i++)
        {
            var wished = new Point(genes[2 * i], genes[2 * i + 1]).ToMillimetres();
            turbines[i] = _problem.Packing[i].At(_problem.Space.IsContinuous ? wished : _problem.Space.Project(wished));
        }
        var layout = Layout.Create(turbines);
        var scored = workspace.Score(layout, genes);
        return scored with { Score = scored.Score with { Violation = scored.Score.Violation + Violation(layout) } };
    }

    /// <summary>The paper's Obj₂, in square metres.</summary>
    private double Violation(ReadOnlySpan<Turbine> layout)
    {
        var rules = _problem.Rules;
        var violation = 0.0;
        for (var index = 0; index < layout.Length; index++)
        {
            var turbine = layout[index];

            // For a turbine d outside a circle, the paper's x² + y² − r² is d·(2r + d), which serves for any site.
            var outside = turbine.Position.DistanceTo(_problem.Space.Project(turbine.Position));
            if (outside > OnEdgeMetres)
                violation += outside * (2 * _radius + outside);

            foreach (var other in layout[..index])
                violation += Crowding(turbine, other);
            foreach (var neighbour in rules.Standing)
                violation += Crowding(turbine, neighbour);

            // The paper has no other rule. One that a turbine breaks counts as standing far outside.
            if (!rules.PassesFilters(turbine, layout[..index]))
                violation += _radius * _radius;
        }
        return violation;
    }

    /// <summary>The paper counts each pair from both sides.</summary>
    private double Crowding(Turbine turbine, Turbine other)
    {
        var least = _problem.Rules.Spacing.Between(turbine, other);
        return 2 * Math.Max(0, least * least - turbine.Position.SquaredDistanceTo(other.Position));
    }

    private sealed record Memory(Individual[] Elite) : AlgorithmMemory
    {
        public override IEnumerable<Individual> Archived => Elite;

        public override void Write(StateWriter writer) => writer.WriteIndividuals(Elite);
    }
}
