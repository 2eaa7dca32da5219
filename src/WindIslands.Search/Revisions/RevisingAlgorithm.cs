using WindIslands.Search.Constraints;
using WindIslands.Search.Islands;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Storage;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Revisions;

/// <summary>
/// Revises a design, and beside that runs the study's own algorithm just as it would run alone, which measures what
/// moving everything would gain. An island's population is that algorithm's, and its elite is its best revision.
/// </summary>
internal sealed class RevisingAlgorithm : IAlgorithm
{
    private const int FirstAttempts = 8;

    /// <summary>A ring revises at least so many times in a generation.</summary>
    private const int LeastJobsInAll = 4;

    /// <summary>After so many generations without a better revision, ever fewer generations look for one.</summary>
    private const double Patience = 10;

    private readonly IAlgorithm _unheld;
    private readonly Reviser _reviser;
    private readonly Individual _first;
    private readonly Individual[] _unheldStart;
    private readonly bool _changesNothing;

    /// <param name="problem">That in which everything may move.</param>
    /// <exception cref="Farm.InputException">A turbine has nowhere to go.</exception>
    public RevisingAlgorithm(Problem problem, Revision revision, IAlgorithm unheld)
    {
        (_unheld, _reviser) = (unheld, new(problem, revision));
        _unheldStart = problem.Start is { } start ? [start] : [];
        var (first, stuckRow) = ((Individual?)null, -1);
        for (
            var attempt = 0;
            attempt < FirstAttempts
                && (first?.Score.IsFeasible != true || _reviser.Ranking.DisruptionOf(first).Dearness > 0);
            attempt++
        )
            (first, stuckRow, _) = _reviser.Improve(first, RandomStream.Of(0, attempt));
        _first = first ?? throw _reviser.Diagnosis.NoPlaceFor(stuckRow);
        _changesNothing = Start is not null && revision.Free is [] && _reviser.Keeps(_first);
    }

    /// <summary>Every island's first elite; null if it is not feasible.</summary>
    public Individual? Start => _first.Score.IsFeasible ? _first : null;

    public string? Note =>
        _changesNothing
            ? "The old layout keeps every rule, so nothing moves. To see what moving everything gains, set revise.move to all."
        : _reviser.Diagnosis.Breaches is [_, ..] breaches ? $"The old layout needs revising: {breaches.Listed()}."
        : _unheld.Note;

    public int? LastGeneration => _changesNothing ? 0 : _unheld.LastGeneration;
    public TimeSpan? StallTime => _unheld.StallTime;
    public bool HasPortableJobs => _unheld.HasPortableJobs;
    public bool VariesTypes => true;
    public bool KeepsPattern => true;

    public static Individual[] UnheldElites(IslandState state) => (state.Memory as Memory)?.Elites ?? [];

    public int JobsOnRingOf(int islands) => _unheld.JobsOnRingOf(islands);

    public Generation Begin(IslandState state, RandomStream random)
    {
        var memory = MemoryOf(state);

        // The other algorithm has the whole stream, and so draws what it would alone.
        var unheld = _unheld.Begin(memory.Unwrap(state), random);
        var own = RandomStream.Of(state.Random, state.Island);
        var count = own.Chance(Patience / (1 + state.Generation - state.ImprovedAt))
            ? (LeastJobsInAll + state.Seat.Islands - 1) / state.Seat.Islands
            : 0;
        Job[] jobs = [.. Enumerable.Range(0, count).Select(_ => new Job(_reviser, memory.Revised, own.Fork().State))];
        return new([.. unheld.Jobs, .. jobs], Finish);

        IslandState Finish(JobResults results)
        {
            var (next, revised) = (unheld.Finish(results.Of(unheld.Jobs)), results.Of(jobs));
            var best = revised.Select(each => each.Item1).Prepend(memory.Revised).Distinct().Min(_reviser.Ranking)!;
            return Wrap(next, best, state) with { Evaluations = next.Evaluations + revised.Sum(each => each.Item2) };
        }
    }

    public Individual[] Admit(Individual[] population, Individual[] migrants) => _unheld.Admit(population, migrants);

    public IPortableJob<IWritable> ReadJob(StateReader reader) => _unheld.ReadJob(reader);

    public AlgorithmMemory ReadMemory(StateReader reader) =>
        new Memory(
            reader.ReadIndividuals().Single(),
            reader.ReadIndividuals(),
            reader.ReadInt32(),
            reader.ReadBoolean() ? _unheld.ReadMemory(reader) : null
        );

    /// <summary>A revision's score holds every constraint's check already.</summary>
    /// <param name="gate">By which the other algorithm's layouts become its elites.</param>
    public IslandState WithElites(IslandState state, Func<IslandState, IslandState> gate)
    {
        var memory = MemoryOf(state);
        var next = Wrap(gate(memory.Unwrap(state)), memory.Revised, state);
        var isBetter =
            memory.Revised.Score.IsFeasible
            && (state.Best() is not { } elite || _reviser.Ranking.Compare(memory.Revised, elite) < 0);
        return isBetter ? next with { Elites = [memory.Revised], ImprovedAt = state.Generation } : next;
    }

    public Individual[] Best(IEnumerable<Individual> elites) => elites.Min(_reviser.Ranking) is { } best ? [best] : [];

    public Violation[] BreachesOfNearest(IEnumerable<IslandState> states)
    {
        var nearest = states.Select(state => MemoryOf(state).Revised).Min(_reviser.Ranking)!;
        return _reviser.Ranking.Breaches(nearest);
    }

    private static IslandState Wrap(IslandState unheld, Individual revised, IslandState own) =>
        unheld with
        {
            Memory = new Memory(revised, unheld.Elites, unheld.ImprovedAt, unheld.Memory),
            Elites = own.Elites,
            ImprovedAt = own.ImprovedAt,
        };

    private Memory MemoryOf(IslandState state) =>
        state.Memory as Memory ?? new(_first, _unheldStart, state.ImprovedAt, Inner: null);

    /// <summary>The island's best revision, feasible or not, and the rest of the other algorithm's state.</summary>
    private sealed record Memory(Individual Revised, Individual[] Elites, int ImprovedAt, AlgorithmMemory? Inner)
        : AlgorithmMemory
    {
        public IslandState Unwrap(IslandState state) =>
            state with
            {
                Memory = Inner,
                Elites = Elites,
                ImprovedAt = ImprovedAt,
            };

        public override void Write(StateWriter writer)
        {
            writer.WriteIndividuals([Revised]);
            writer.WriteIndividuals(Elites);
            writer.Write(ImprovedAt);
            writer.Write(Inner is not null);
            Inner?.Write(writer);
        }
    }

    private sealed class Job(Reviser reviser, Individual best, ulong random) : IJob<Tuple<Individual, long>>
    {
        public Tuple<Individual, long> Run(Workspace workspace)
        {
            var (better, _, trials) = reviser.Improve(best, new(random));
            return new(better!, trials);
        }
    }
}
