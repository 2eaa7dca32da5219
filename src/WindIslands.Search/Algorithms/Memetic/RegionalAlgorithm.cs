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
        if (offspring is null || offspring.Age == offspring.Duration)
            return BetweenAnneals(state, offspring?.Layout, random);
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

    /// <param name="finished">Null in the first generation, which scores a greedy layout instead.</param>
    private Generation BetweenAnneals(IslandState state, Layout? finished, RandomStream random)
    {
        var seeksLattice = finished is null || random.Chance(_coarseness / 2);
        var lattices = new Draft[seeksLattice && problem.Space.OpenArea is not null ? regions - 1 : 0];
        var own = random.Fork();
        Draft? greedy = null;
        var scored = new Individual[1];
        return new([Score, .. lattices.Select((_, slot) => SeekLattice(slot, random.Fork()))], Finish);

        void Score(Workspace workspace) =>
            scored[0] = workspace.Score(finished ?? (greedy = Drafted(workspace, own, lattices: 0)).Layout);

        Action<Workspace> SeekLattice(int slot, RandomStream stream)
        {
            var share = (int)(_coarseness * LatticesOnCoarseRose / lattices.Length);
            return workspace => lattices[slot] = Drafted(workspace, stream, Math.Max(FewestLatticesPerJob, share));
        }

        IslandState Finish()
        {
            var population = survival.Survivors(state.Population, [.. scored, .. UsersLayout(state)]);
            var lattice = lattices.MaxBy(draft => draft.Energy);
            var isAhead = lattice is not null && (greedy is null || lattice.Energy > greedy.Energy);
            var duration = ShortestDuration + (int)(DurationPerGeneration * state.Generation);
            var next = new Offspring(
                isAhead ? lattice!.Layout : population[0].Layout,
                problem.Counts.Max,
                duration,
                Temperatures.ForRegions(_coarseness, random)
            );
            return state with
            {
                Population = population,
                Memory = new MemeticMemory([next with { Step = problem.Scale.Diameter / 2 }]),
                Evaluations = state.Evaluations + 1 + (greedy?.Trials ?? 0) + lattices.Sum(draft => draft.Trials),
            };
        }
    }

    private Individual[] UsersLayout(IslandState state) =>
        state is { Generation: 0, Island: 0 } && problem.Start is { } start ? [start] : [];

    /// <summary>The best of so many lattices, or with none a greedy layout.</summary>
    private Draft Drafted(Workspace workspace, RandomStream random, int lattices)
    {
        var count = problem.Counts.Max;
        var moves = new TurbineMoves(problem, workspace, random, step: 0);
        workspace.Load([], outline: null);
        moves.Initialise(
            new([], count, Duration: 1, InitialTemperature: 0) { SeeksLattice = lattices > 0 },
            (long)lattices * count
        );
        return new(workspace.Scorer.ToLayout(), workspace.Scorer.Energy, moves.Trials);
    }

    /// <param name="Energy">By the guide.</param>
    private sealed record Draft(Layout Layout, double Energy, long Trials);
}
