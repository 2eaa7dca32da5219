using WindIslands.Farm.Layouts;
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
internal sealed class RegionalAlgorithm(Problem problem, int regions, FittestSurvive survival) : IAlgorithm
{
    // An anneal lasts this many generations, and this share of those so far.
    private const int ShortestDuration = 4;
    private const double DurationPerGeneration = 0.5;

    // The lattices tried for one start on a coarse rose, and the fewest that a job tries on any.
    private const int LatticesOnCoarseRose = 4000;
    private const int FewestLatticesPerJob = 4;

    private readonly RegionalAnnealer _annealer = new(problem, regions, TemperatureScale.Of(problem));
    private readonly double _coarseness = RoseCoarseness.Of(problem);

    public int JobsPerGeneration => regions;

    public bool VariesTypes => true;

    public bool HasPortableJobs => true;

    public Generation Begin(IslandState state, RandomStream random)
    {
        var offspring = (state.Memory as MemeticMemory)?.Unfinished.FirstOrDefault();
        if (offspring is null)
            return BeforeAnneals(state, random);
        if (offspring.Age == offspring.Duration)
            return BetweenAnneals(state, offspring.Layout, random);
        var jobs = _annealer.Jobs(offspring, random);
        return new(jobs, Finish);

        IslandState Finish(JobResults results)
        {
            var merged = RegionalAnnealer.Merge(offspring, results.Of(jobs));
            return state with
            {
                Memory = new MemeticMemory([merged.Offspring]),
                Evaluations = state.Evaluations + merged.Trials,
            };
        }
    }

    public IPortableJob<IWritable> ReadJob(StateReader reader) =>
        reader.ReadString() switch
        {
            nameof(RegionJob) => RegionJob.Read(reader),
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
        var greedyJob = new DraftJob(Lattices: 0, random.Fork().State);
        var latticeJobs = SeekLattices(random);
        return new([greedyJob, .. latticeJobs], Finish);

        IslandState Finish(JobResults results)
        {
            var (greedy, lattices) = (results.Of(greedyJob), results.Of(latticeJobs));
            Individual[] users = state.Island == 0 && problem.Start is { } start ? [start] : [];
            var ahead = lattices.Where(lattice => lattice.Energy > greedy.Energy);
            var trials = greedy.Trials + lattices.Sum(lattice => lattice.Trials);
            return WithNextAnneal(
                state,
                [new Workspace(problem).Score(greedy.Layout), .. users],
                ahead,
                trials,
                random
            );
        }
    }

    private Generation BetweenAnneals(IslandState state, Layout finished, RandomStream random)
    {
        var scoring = new SharedScoring(problem, finished, regions);
        var latticeJobs = random.Chance(_coarseness / 2) ? SeekLattices(random) : [];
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
        var start = lattices.MaxBy(lattice => lattice.Energy)?.Layout ?? population[0].Layout;
        var duration = ShortestDuration + (int)(DurationPerGeneration * state.Generation);
        var next = new Offspring(start, problem.Counts.Max, duration, Temperatures.ForRegions(_coarseness, random));
        return state with
        {
            Population = population,
            Memory = new MemeticMemory([next with { Step = problem.Scale.Diameter / 2 }]),
            Evaluations = state.Evaluations + 1 + trials,
        };
    }

    /// <summary>A site without open area has none.</summary>
    private DraftJob[] SeekLattices(RandomStream random)
    {
        var jobs = problem.Space.OpenArea is null ? 0 : regions - 1;
        var each = Math.Max(FewestLatticesPerJob, (int)(_coarseness * LatticesOnCoarseRose / (regions - 1)));
        return [.. Enumerable.Range(0, jobs).Select(_ => new DraftJob(each, random.Fork().State))];
    }
}
