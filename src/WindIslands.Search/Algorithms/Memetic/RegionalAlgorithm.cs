using WindIslands.Search.Islands;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// The default search of a large farm. All of an island's jobs work on one anneal, and each anneal is longer than the
/// last. Between two anneals, one generation scores the finished layout and chooses the next start.
/// </summary>
/// <param name="regions">Of a layout with the most turbines allowed.</param>
internal sealed class RegionalAlgorithm(Problem problem, int regions, FittestSurvive survival) : IAlgorithm
{
    // An anneal lasts this many generations, and this share of those so far.
    private const int ShortestDuration = 4;
    private const double DurationPerGeneration = 0.5;

    // The lattices tried for one start on a coarse rose, and the fewest that a job tries on any.
    private const int LatticesOnCoarseRose = 4000;
    private const int FewestLatticesPerJob = 4;

    private readonly RegionalSearch _search = new(problem);
    private readonly double _coarseness = RoseCoarseness.Of(problem);

    public int JobsOnRingOf(int islands) => regions;

    public bool VariesTypes => true;

    public bool HasPortableJobs => true;

    public Generation Begin(IslandState state, RandomStream random)
    {
        var offspring = (state.Memory as MemeticMemory)?.Unfinished.FirstOrDefault();
        if (offspring is null)
            return BeforeAnneals(state, random);
        if (offspring.Age < offspring.Duration)
        {
            var parts = Math.Max(1, regions * offspring.Layout.Count / problem.Counts.Max);
            var round = new RegionalRound(problem, _search, offspring, state.Population[0], parts, random);
            return new(round.Jobs, results => With(round.Merge(results)));
        }
        if (offspring.Age > offspring.Duration || problem.Penalties.ExcessOfLoads(offspring.Layout) == 0)
            return BetweenAnneals(state, offspring, random);
        var settling = new SettlingJob(offspring, state.Population[0], random.Fork().State);
        return new([settling], results => With(results.Of(settling)));

        IslandState With(Improvement improvement) =>
            state with
            {
                Memory = new MemeticMemory([improvement.Offspring]),
                Evaluations = state.Evaluations + improvement.Trials,
            };
    }

    public IPortableJob<IWritable> ReadJob(StateReader reader) =>
        reader.ReadString() switch
        {
            nameof(RegionJob) => RegionJob.Read(_search, reader),
            nameof(DraftJob) => DraftJob.Read(reader),
            nameof(DirectionsJob) => DirectionsJob.Read(reader),
            var other => throw new InvalidDataException($"There is no job '{other}'."),
        };

    public Individual[] Admit(Individual[] population, Individual[] migrants) =>
        survival.Survivors(population, migrants);

    public AlgorithmMemory ReadMemory(StateReader reader) => MemeticMemory.Read(reader);

    /// <summary>Scores a greedy layout, and starts from it, the user's or a lattice.</summary>
    private Generation BeforeAnneals(IslandState state, RandomStream random)
    {
        var greedyJob = new ScoredDraftJob(new(problem.Counts.Max, Lattices: 0, random.Fork().State));
        var latticeJobs = SeekLattices(problem.Counts.Max, random);
        return new([greedyJob, .. latticeJobs], Finish);

        IslandState Finish(JobResults results)
        {
            var ((greedy, scored), lattices) = (results.Of(greedyJob), results.Of(latticeJobs));
            Individual[] users = state.Island == 0 && problem.Start is { } start ? [start] : [];
            var ahead = lattices.Where(lattice => lattice.Energy > greedy.Energy);
            var trials = greedy.Trials + lattices.Sum(lattice => lattice.Trials);
            return WithNextAnneal(state, [scored, .. users], ahead, trials, random);
        }
    }

    private Generation BetweenAnneals(IslandState state, Offspring finished, RandomStream random)
    {
        var scoring = new SharedScoring(problem, finished.Layout, finished.Connections, regions);
        var latticeJobs = random.Chance(_coarseness / 2) ? SeekLattices(finished.Layout.Count, random) : [];
        return new([.. scoring.Jobs, .. latticeJobs], Finish);

        IslandState Finish(JobResults results)
        {
            var lattices = results.Of(latticeJobs);
            return WithNextAnneal(state, [scoring.Result(results)], lattices, lattices.Sum(one => one.Trials), random);
        }
    }

    /// <param name="lattices">The anneal starts from the best of these, or with none from the best layout.</param>
    private IslandState WithNextAnneal(
        IslandState state,
        Individual[] scored,
        IEnumerable<Draft> lattices,
        long trials,
        RandomStream random
    )
    {
        var population = survival.Survivors(state.Population, scored);
        var lattice = lattices.MaxBy(lattice => lattice.Energy);
        var start = lattice?.Layout ?? population[0].Layout;
        var duration = ShortestDuration + (int)(DurationPerGeneration * state.Generation);
        var next = new Offspring(start, start.Count, duration, Temperatures.ForRegions(_coarseness, random))
        {
            Step = problem.Scale.Diameter / 2,
            Connections = lattice is null ? population[0].Network : null,
        };
        return state with
        {
            Population = population,
            Memory = new MemeticMemory([next]),
            Evaluations = state.Evaluations + 1 + trials,
        };
    }

    /// <summary>A site without open area has none.</summary>
    private DraftJob[] SeekLattices(int turbines, RandomStream random)
    {
        var jobs = problem.Space.OpenArea is null ? 0 : regions - 1;
        var each = Math.Max(FewestLatticesPerJob, (int)(_coarseness * LatticesOnCoarseRose / (regions - 1)));
        return [.. Enumerable.Range(0, jobs).Select(_ => new DraftJob(turbines, each, random.Fork().State))];
    }
}
