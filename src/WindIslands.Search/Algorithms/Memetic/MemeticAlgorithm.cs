using WindIslands.Farm.Settings;
using WindIslands.Search.Islands;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// The default search: a steady-state genetic algorithm whose offspring are annealed before they compete. Anneals last
/// longer as an island ages, so a run has good layouts early and keeps improving without knowing its budget.
/// </summary>
internal sealed class MemeticAlgorithm : IAlgorithm
{
    /// <summary>By default a run improves at least this many offspring at once, however few its islands.</summary>
    private const int LeastOffspringInAll = 8;

    private static readonly Parameter Population = Parameter.Whole(
        "population",
        byDefault: 8,
        minimum: 2,
        maximum: 200,
        "Layouts that each island keeps."
    );
    private static readonly Parameter OffspringAtOnce = Parameter.Whole(
        "offspring",
        byDefault: null,
        minimum: 1,
        maximum: 256,
        "Offspring that each island improves at once, and so the cores it can use. Default: 8 shared among the "
            + "islands, at least 1."
    );
    private static readonly Parameter Recombination = Parameter.Share(
        "recombination",
        0.6,
        "The share of bred offspring that have two parents."
    );

    private readonly int? _statedOffspring;
    private readonly LocalSearch _localSearch;
    private readonly IBreeding _breeding;

    private MemeticAlgorithm(Problem problem, ModelConfig options)
    {
        _statedOffspring = options.Has(OffspringAtOnce) ? options.Integer(OffspringAtOnce) : null;
        _localSearch = new(problem);
        var recombination = options.Number(Recombination);
        var onLattice = problem.Layouts.IsFree ? null : OperatorMix.OnLattice();
        _breeding = problem.Objectives.IsSingle
            ? new SingleObjectiveBreeding(
                problem,
                options.Integer(Population),
                onLattice ?? OperatorMix.SingleObjective(recombination)
            )
            : new MultiObjectiveBreeding(problem, onLattice ?? OperatorMix.MultiObjective(recombination));
    }

    public static ModelDescriptor<AlgorithmFactory> Descriptor { get; } =
        new(
            "memetic",
            "A genetic algorithm whose offspring are improved by incremental annealing. "
                + "The default, and the strongest.",
            [Population, OffspringAtOnce, Recombination, RegionalSettings.Regions],
            new(NeedsCells: false, Create)
        );

    /// <summary>The settings that only whole layouts have.</summary>
    public static Parameter[] OfBreeding => [OffspringAtOnce, Recombination];

    public string? Note { get; private init; }

    public bool VariesTypes => true;

    public bool HasPortableJobs => true;

    public bool KeepsPattern => true;

    public int JobsOnRingOf(int islands) => _statedOffspring ?? (LeastOffspringInAll + islands - 1) / islands;

    public Generation Begin(IslandState state, RandomStream random)
    {
        var unfinished = (state.Memory as MemeticMemory)?.Unfinished ?? [];
        OffspringJob[] jobs =
        [
            .. Enumerable.Range(0, JobsOnRingOf(state.Seat.Islands)).Select(slot => Job(slot, random.Fork())),
        ];
        return new(jobs, results => Finish(state, results.Of(jobs)));

        OffspringJob Job(int slot, RandomStream own) =>
            new(
                _localSearch,
                slot < unfinished.Length ? unfinished[slot] : _breeding.CreateOffspring(state, own),
                own.State
            );
    }

    public IPortableJob<IWritable> ReadJob(StateReader reader) => OffspringJob.Read(_localSearch, reader);

    public Individual[] Admit(Individual[] population, Individual[] migrants) =>
        _breeding.Survivors(population, migrants);

    public AlgorithmMemory ReadMemory(StateReader reader) => MemeticMemory.Read(reader);

    public AlgorithmMemory MemoryOfVersion1(double[] numbers, Individual[] individuals) =>
        MemeticMemory.OfVersion1(individuals);

    private static IAlgorithm Create(Problem problem, ModelConfig options) =>
        RegionalSettings.For(problem, options, out var note) is > 1 and var regions
            ? new RegionalAlgorithm(problem, regions, new(options.Integer(Population), problem))
            : new MemeticAlgorithm(problem, options) { Note = note };

    private IslandState Finish(IslandState state, Improvement[] improvements)
    {
        var finished = improvements.Select(one => one.Finished).OfType<Individual>();
        var unfinished = improvements.Where(one => one.Finished is null).Select(one => one.Offspring);
        return state with
        {
            Population = _breeding.Survivors(state.Population, finished),
            Memory = new MemeticMemory([.. unfinished]),
            Evaluations = state.Evaluations + improvements.Sum(one => one.Trials),
        };
    }
}

/// <summary>Who breeds and who survives, which differs between seeking one best layout and seeking a front.</summary>
internal interface IBreeding
{
    Offspring CreateOffspring(IslandState state, RandomStream random);

    Individual[] Survivors(Individual[] population, IEnumerable<Individual> newcomers);
}
