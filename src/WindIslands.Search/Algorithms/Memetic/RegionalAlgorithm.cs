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

    public Generation Begin(IslandState state, RandomStream random)
    {
        var offspring = (state.Memory as MemeticMemory)?.Unfinished.FirstOrDefault();
        if (offspring is null)
            return BeforeAnneals(state, random);
        if (offspring.Age == offspring.Duration)
            return BetweenAnneals(state, offspring.Layout, random);
        var round = _annealer.Begin(offspring, random);
        return new(round.Jobs, Finish);

        IslandState Finish()
        {
            var merged = round.Merge();
            return state with
            {
                Memory = new MemeticMemory([merged.Offspring]),
                Evaluations = state.Evaluations + merged.Trials,
            };
        }
    }

    public Individual[] Admit(Individual[] population, Individual[] migrants) =>
        survival.Survivors(population, migrants);

    public AlgorithmMemory ReadMemory(StateReader reader) => MemeticMemory.Read(reader);

    /// <summary>Scores a greedy layout, and starts from it, the user's or a lattice.</summary>
    private Generation BeforeAnneals(IslandState state, RandomStream random)
    {
        var own = random.Fork();
        Draft greedy = null!;
        Individual scored = null!;
        var (lattices, latticeJobs) = SeekLattices(random);
        return new([DraftGreedily, .. latticeJobs], Finish);

        void DraftGreedily(Workspace workspace)
        {
            greedy = Drafted(workspace, own, lattices: 0);
            scored = workspace.Score(greedy.Layout);
        }

        IslandState Finish()
        {
            Individual[] users = state.Island == 0 && problem.Start is { } start ? [start] : [];
            var ahead = lattices.Where(lattice => lattice.Energy > greedy.Energy);
            var trials = greedy.Trials + lattices.Sum(lattice => lattice.Trials);
            return WithNextAnneal(state, [scored, .. users], ahead, trials, random);
        }
    }

    private Generation BetweenAnneals(IslandState state, Layout finished, RandomStream random)
    {
        var scoring = new SharedScoring(problem, finished);
        var (lattices, latticeJobs) = random.Chance(_coarseness / 2) ? SeekLattices(random) : ([], []);
        return new([.. scoring.Jobs(regions), .. latticeJobs], Finish);

        IslandState Finish() =>
            WithNextAnneal(state, [scoring.Result()], lattices, lattices.Sum(lattice => lattice.Trials), random);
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

    /// <returns>The lattices, once the jobs have run. A site without open area has none.</returns>
    private (Draft[] Lattices, Action<Workspace>[] Jobs) SeekLattices(RandomStream random)
    {
        var lattices = new Draft[problem.Space.OpenArea is null ? 0 : regions - 1];
        var each = Math.Max(FewestLatticesPerJob, (int)(_coarseness * LatticesOnCoarseRose / (regions - 1)));
        return (lattices, [.. lattices.Select((_, slot) => Job(slot, random.Fork()))]);

        Action<Workspace> Job(int slot, RandomStream own) =>
            workspace => lattices[slot] = Drafted(workspace, own, each);
    }

    /// <summary>The best of so many lattices, or with none a greedy layout.</summary>
    private Draft Drafted(Workspace workspace, RandomStream random, int lattices)
    {
        var count = problem.Counts.Max;
        var moves = new TurbineMoves(problem, workspace, random, step: 0);
        workspace.Load([], connections: null);
        moves.Initialise(
            new([], count, Duration: 1, InitialTemperature: 0) { SeeksLattice = lattices > 0 },
            (long)lattices * count
        );
        return new(workspace.Scorer.ToLayout(), workspace.Scorer.Energy, moves.Trials);
    }

    /// <param name="Energy">By the guide.</param>
    private sealed record Draft(Layout Layout, double Energy, long Trials);
}

/// <summary>
/// One exact evaluation, which jobs share by wind directions. For a large farm it takes as long as a generation, so in
/// one job it would leave the other cores waiting.
/// </summary>
internal sealed class SharedScoring(Problem problem, Layout layout)
{
    private readonly double[] _directionMwh = new double[problem.Energy.Inflows.Length];
    private Individual? _priced;

    /// <summary>The first routes any cables, and up to so many more find the energy.</summary>
    public IEnumerable<Action<Workspace>> Jobs(int parts)
    {
        yield return workspace => _priced = workspace.Priced(layout, energyMwh: 0);
        var directions = _directionMwh.Length;
        var each = (directions + parts - 1) / parts;
        for (var first = 0; first < directions; first += each)
            yield return Solving(first..Math.Min(first + each, directions));
    }

    /// <summary>Once all jobs have run: what <see cref="Workspace.Score"/> gives, to the bit.</summary>
    public Individual Result()
    {
        var energyMwh = _directionMwh.Aggregate((sum, mwh) => sum + mwh);
        return _priced! with { Score = _priced.Score with { EnergyMwh = energyMwh } };
    }

    private Action<Workspace> Solving(Range directions) =>
        workspace =>
        {
            workspace.Solver.Solve(workspace.FarmOf(layout), directions);
            workspace.Solver.PerDirectionMwh[directions].CopyTo(_directionMwh.AsSpan(directions));
        };
}
