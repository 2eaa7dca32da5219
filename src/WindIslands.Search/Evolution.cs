using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Algorithms;
using WindIslands.Search.Constraints;
using WindIslands.Search.Islands;
using WindIslands.Search.Migration;
using WindIslands.Search.Pareto;
using WindIslands.Search.Populations;
using WindIslands.Search.Pricing;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Revisions;
using WindIslands.Search.Studies;

namespace WindIslands.Search;

/// <summary>
/// Every decision of a run, as functions from an island's state to its next. They depend on the study and the seed
/// alone, so it does not matter where or how often the actors call them. Immutable and shared by a node.
/// </summary>
internal sealed class Evolution
{
    /// <summary>A front's worst cable is taken as this many times that of turbines spread over the site.</summary>
    private const double LongCableFactor = 3;

    private readonly ulong _seed;
    private readonly Problem _problem;
    private readonly IAlgorithm _algorithm;
    private readonly ParetoArchive _archive;

    /// <summary>The algorithm again, where it revises a layout and so has elites of its own. Else null.</summary>
    private readonly RevisingAlgorithm? _revising;

    /// <exception cref="InputException">The study cannot be searched.</exception>
    public Evolution(Study study, ulong seed)
        : this(new Problem(Revision.Unheld(study), FactoryOf(study).NeedsCells), seed, study.Part<Revision>()) { }

    public Evolution(Problem problem, ulong seed, Revision? revision = null)
    {
        _seed = seed;
        _problem = problem;
        _algorithm = FactoryOf(problem.Study).Create(problem, problem.Study.Search.Algorithm);
        _archive = new(problem.Objectives, problem.Counts);
        if (!problem.Layouts.IsFree && !_algorithm.KeepsPattern)
            throw new InputException(
                $"pattern: {problem.Study.Search.Algorithm.Name} cannot keep turbines on a lattice. "
                    + "Use the memetic algorithm."
            );
        if (revision is { HoldsAny: true })
            _algorithm = _revising = new(problem, revision, _algorithm);
        Codec = new(_algorithm, problem.Study.Search.Islands);
        JobCodec = new(_algorithm);
    }

    /// <summary>What the user should know of how the study is searched.</summary>
    public string[] Notes =>
        [
            .. _problem.Notes,
            .. AlgorithmLimits(),
            .. _problem
                .Study.Assumptions.Where(each => each.Kind == Finding.SearchWarning)
                .Select(each => each.WithKey()),
        ];

    public ObjectiveSet Objectives => _problem.Objectives;

    public IslandCodec Codec { get; }

    public JobCodec JobCodec { get; }

    public bool HasPortableJobs => _algorithm.HasPortableJobs;

    public int? LastGeneration => _algorithm.LastGeneration;

    public TimeSpan? StallTime => _algorithm.StallTime;

    /// <summary>As many turbines as are allowed, placed with no regard to energy.</summary>
    public Layout Packing => _problem.Packing;

    /// <summary>What there is to show before the first generation: the user's layout, or else the packing.</summary>
    /// <returns>Null if neither is feasible.</returns>
    public Individual? StartingPoint()
    {
        if (_revising is not null)
            return _revising.Start;
        var start = _problem.Start ?? NewWorkspace().Score(Packing);
        return _problem.IsBuildable(start) ? start : null;
    }

    /// <summary>The rules that stand in the way of the layout that came nearest to keeping them all.</summary>
    public Violation[] BreachesOfNearest(IEnumerable<IslandState> states)
    {
        if (_revising is not null)
            return _revising.BreachesOfNearest(states);
        var members = states.SelectMany(state => state.Population);
        var constraints = _problem.Constraints;
        return members.Where(member => _problem.Counts.Allows(member.Layout.Count)).Min(Objectives) is { } nearest
            ? [.. constraints.Check(constraints.FarmOf(nearest.Layout, nearest.Network), Scope.Design)]
            : [];
    }

    public Workspace NewWorkspace() => new(_problem);

    /// <summary>How many evaluators each of so many islands can keep busy.</summary>
    public int JobsOnRingOf(int islands) => _algorithm.JobsOnRingOf(islands);

    /// <summary>One of the study's first islands.</summary>
    public IslandState Initialise(int island) =>
        EmptyIsland(island, RingSeat.Of(island, _problem.Study.Search.Islands));

    /// <summary>
    /// Adds islands after a generation and its migration. Each is settled by the emigrants of the old islands on either
    /// side of it, unless migration is off.
    /// </summary>
    /// <param name="ring">Every island, by number.</param>
    public (IslandState[] Ring, MigrationRow[] Migrations) Grow(IslandState[] ring, int islands)
    {
        var generation = ring[0].Generation;
        // As if the study had stated so many.
        if (generation == 0)
            return (
                [.. Enumerable.Range(0, islands).Select(island => EmptyIsland(island, RingSeat.Of(island, islands)))],
                []
            );

        var migrates = _problem.Study.Search.Migration.Direction != MigrationDirection.None;
        var grown = new IslandState[islands];
        List<MigrationRow> migrations = [];
        foreach (var (island, (seat, settlers)) in Ring.Grow([.. ring.Select(state => state.Seat)], islands).Index())
        {
            grown[island] =
                island < ring.Length
                    ? ring[island] with
                    {
                        Seat = seat,
                    }
                    : Settle(
                        EmptyIsland(island, seat) with
                        {
                            Generation = generation,
                            ImprovedAt = generation,
                        },
                        migrates ? settlers : []
                    );
        }
        return (grown, [.. migrations]);

        // All come at once, since in the papers' algorithms a second group would take the places of the first.
        IslandState Settle(IslandState empty, int[] senders)
        {
            var groups = Array.ConvertAll(senders, sender => Emigrants(ring[sender]));
            var (settled, _, hasImproved) = Immigrate(empty, [.. groups.SelectMany(group => group)]);
            foreach (var (sender, migrants) in senders.Zip(groups))
            {
                var accepted = migrants.Count(migrant => Copies(settled.Population, migrant) > 0);
                var improved = hasImproved && migrants.Any(migrant => Copies(settled.Elites, migrant) > 0);
                migrations.Add(new(generation, sender, empty.Island, migrants.Length, accepted, improved));
            }
            return settled;
        }
    }

    public Generation Begin(IslandState state)
    {
        var random = new RandomStream(state.Random);
        return _algorithm
            .Begin(state, random.Fork())
            .Then(next => WithElites(next with { Generation = state.Generation + 1, Random = random.State }));
    }

    /// <summary>Copies of the fittest.</summary>
    public Individual[] Emigrants(IslandState state)
    {
        // So that a product such as 0.2 × 15, which comes out a hair above 3, is not rounded up.
        const double RoundingError = 1e-9;
        var share = _problem.Study.Search.Migration.Fraction * state.Population.Length;
        return [.. state.Population.Take((int)Math.Ceiling(share - RoundingError))];
    }

    public Arrival Immigrate(IslandState state, Individual[] migrants)
    {
        var next = WithElites(state with { Population = _algorithm.Admit(state.Population, migrants) });
        var accepted = migrants.Count(migrant => Copies(next.Population, migrant) > Copies(state.Population, migrant));
        return new(next, accepted, Improved: next.Elites != state.Elites);
    }

    public Individual[] Archive(IEnumerable<Individual> elites) => _revising?.Best(elites) ?? _archive.Merge(elites);

    /// <summary>Beside a revision, the archive of the search in which everything may move. Else none.</summary>
    public Individual[] Unheld(IEnumerable<IslandState> states) =>
        _revising is null ? [] : _archive.Merge(states.SelectMany(RevisingAlgorithm.UnheldElites));

    /// <summary>The share that a front dominates of a box that depends on the study alone, so runs compare.</summary>
    public double Hypervolume(Individual[] archive)
    {
        var longCable = LongCableFactor * SpreadOutCable();
        var spreadOut = new Design(
            _problem.Packing,
            _problem.Scale.Cost.Most(_problem.Counts.Max, _problem.Scale.Dearest(longCable))
        );
        var best = new double[Objectives.All.Count];
        var worst = new double[Objectives.All.Count];
        foreach (var (axis, objective) in Objectives.All.Index())
        {
            var range = objective.Range(spreadOut, _problem.Scale);
            best[axis] = objective.ToMinimise(range.Best);
            worst[axis] = objective.ToMinimise(range.Worst);
        }
        return new ObjectiveBox(best, worst).Hypervolume(archive.Select(Objectives.Vector));
    }

    private static AlgorithmFactory FactoryOf(Study study) =>
        AlgorithmCatalogue.All[study.Search.Algorithm.Name].Create;

    private IslandState EmptyIsland(int island, RingSeat seat) =>
        new(island, RandomStream.Of(_seed, island).State)
        {
            Seat = seat,
            Elites = (_revising is null ? _problem.Start : _revising.Start) is { } start ? [start] : [],
        };

    /// <summary>By value, since a migrant is a copy on one node and the very same object on another.</summary>
    private int Copies(Individual[] members, Individual migrant) =>
        members.Count(member => Objectives.Compare(member, migrant) == 0);

    /// <summary>The metres that join the packing's turbines, and take the fewest feeders to a substation.</summary>
    private double SpreadOutCable()
    {
        Layout farm = [.. _problem.Packing, .. _problem.Study.BuiltLayout()];
        var tree = SpanningTree.Length(farm);
        if (_problem.Study.Router()?.Tariff is not { } tariff)
            return tree;
        var feeders = Math.Ceiling((double)farm.Sum(turbine => tariff.LoadOf(turbine.Type)) / tariff.Capacity);
        var gap = _problem.FirstSubstations.Min(one => farm.Positions.Min(one.Position.DistanceTo));
        return tree + feeders * gap;
    }

    private IEnumerable<string> AlgorithmLimits()
    {
        var study = _problem.Study;
        var name = study.Search.Algorithm.Name;
        var counts = _problem.Counts;
        var most = counts.Max + _problem.Scale.Built;
        var mixRules = _problem.Rules.Mix;
        if (_algorithm.Note is { } note)
            yield return note;
        if (!_algorithm.VariesCount && counts.Min < counts.Max)
            yield return $"{name} cannot vary the number of turbines, so it places {most}.";
        if (_algorithm.VariesTypes || !mixRules.HasSeveralTypes)
            yield break;

        var placed = study.Types()[mixRules.LowestRated].Name;
        yield return mixRules.IsChosen
            ? $"{name} cannot choose among turbine types, so it places only {placed}."
            : $"{name} keeps the mix, but its genes hold no types, so it does not search which turbine has which.";
    }

    /// <summary>The one gate by which layouts leave the search, whatever the algorithm.</summary>
    private IslandState WithElites(IslandState state) =>
        _revising?.WithElites(state, WithBuildable) ?? WithBuildable(state);

    private IslandState WithBuildable(IslandState state)
    {
        var held = Array.ConvertAll(state.Elites, Objectives.Vector);
        var candidates = state.Population.Concat(state.Memory?.Archived ?? []).Where(IsPromising);
        Individual[] fresh = [.. BestBuildable([.. candidates]).Select(member => member with { Genes = [] })];
        if (fresh.Length == 0)
            return state;
        var elites = _archive.Merge([.. state.Elites, .. fresh]);
        return Array.Exists(fresh, elites.Contains)
            ? state with
            {
                Elites = elites,
                ImprovedAt = state.Generation,
            }
            : state;

        bool IsPromising(Individual member)
        {
            var vector = Objectives.Vector(member);
            return member.Score.IsFeasible && !Array.Exists(held, elite => Dominance.IsNoWorse(elite, vector));
        }
    }

    /// <summary>Checking is dear, so only the leaders are, and those behind a refused one move up.</summary>
    private Individual[] BestBuildable(List<Individual> candidates)
    {
        var leaders = _archive.Merge(candidates);
        while (Array.FindAll(leaders, one => !_problem.IsBuildable(one)) is [_, ..] refused)
        {
            candidates.RemoveAll(refused.Contains);
            leaders = _archive.Merge(candidates);
        }
        return leaders;
    }
}
