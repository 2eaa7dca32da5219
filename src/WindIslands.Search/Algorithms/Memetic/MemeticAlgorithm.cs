using WindIslands.Farm.Settings;
using WindIslands.Search.Islands;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// The default search: a steady-state genetic algorithm whose offspring are annealed before they compete. Anneals last
/// longer as an island ages, so a run has good layouts early and keeps improving without knowing its budget.
/// </summary>
internal sealed class MemeticAlgorithm : IAlgorithm
{
    /// <summary>By default a run raises at least this many offspring at once, however few its islands.</summary>
    private const int LeastOffspringInAll = 8;

    private static readonly Parameter Population = Parameter.Whole(
        "population",
        8,
        2,
        200,
        "Layouts that each island keeps."
    );

    private static readonly Parameter OffspringAtOnce = Parameter.Whole(
        "offspring",
        null,
        1,
        256,
        "Offspring that each island improves at once, and so the cores it can use. Default: 8 shared among the islands, at least 1."
    );

    private static readonly Parameter Recombination = Parameter.Real(
        "recombination",
        0.6,
        0,
        1,
        "The share of bred offspring that have two parents."
    );

    private readonly Nursery _nursery;
    private readonly IBreeding _breeding;

    private MemeticAlgorithm(Problem problem, ModelConfig options)
    {
        var islands = problem.Study.Search.Islands;
        JobsPerGeneration = (int)(
            options.OptionalNumber(OffspringAtOnce) ?? (LeastOffspringInAll + islands - 1) / islands
        );
        _nursery = new(problem);
        _breeding = problem.Objectives.IsSingle
            ? new SummitBreeding(problem, options.Integer(Population), options.Number(Recombination))
            : new FrontBreeding(problem, options.Number(Recombination));
    }

    public static ModelDescriptor<AlgorithmFactory> Offer { get; } =
        new(
            "memetic",
            "A genetic algorithm whose offspring are improved by incremental annealing. The default, and the strongest.",
            [Population, OffspringAtOnce, Recombination],
            new(NeedsGrid: false, (problem, options) => new MemeticAlgorithm(problem, options))
        );

    public int JobsPerGeneration { get; }

    public Generation Begin(IslandState state, RandomStream random)
    {
        var growths = new Growth[JobsPerGeneration];
        return new([.. growths.Select((_, slot) => Job(slot, random.Fork()))], () =>
            state with
            {
                Population = _breeding.Survivors(
                    state.Population,
                    growths.Select(growth => growth.Adult).OfType<Individual>()
                ),
                Reserve =
                [
                    .. growths.Where(growth => growth.Adult is null).Select(growth => growth.Offspring.ToReserve()),
                ],
                Evaluations = state.Evaluations + growths.Sum(growth => growth.Trials),
            }
        );

        Action<Workspace> Job(int slot, RandomStream own) =>
            workspace =>
            {
                var offspring =
                    slot < state.Reserve.Length
                        ? Offspring.FromReserve(state.Reserve[slot])
                        : _breeding.Conceive(state, own);
                growths[slot] = _nursery.Raise(offspring, workspace, own);
            };
    }

    public Individual[] Admit(Individual[] population, Individual[] migrants) =>
        _breeding.Survivors(population, migrants);
}
