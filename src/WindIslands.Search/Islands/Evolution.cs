using WindIslands.Search.Algorithms;
using WindIslands.Search.Pareto;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Islands;

/// <param name="State">The receiver afterwards.</param>
/// <param name="Accepted">How many of the migrants are now in its population.</param>
/// <param name="Improved">Whether they gave it a new elite.</param>
internal sealed record Arrival(IslandState State, int Accepted, bool Improved);

/// <summary>
/// Every decision of a run, as functions from an island's state to its next. They depend on the study and the seed
/// alone, so it does not matter where or how often the actors call them. Immutable and shared by a node.
/// </summary>
internal sealed class Evolution
{
    private readonly ulong _seed;
    private readonly Problem _problem;
    private readonly IAlgorithm _algorithm;
    private readonly ParetoArchive _archive;

    /// <exception cref="Farm.InputException">The study cannot be searched.</exception>
    public Evolution(Study study, ulong seed)
    {
        var factory = AlgorithmCatalogue.All[study.Search.Algorithm.Name].Create;
        _seed = seed;
        _problem = new(study, factory.NeedsGrid);
        _algorithm = factory.Create(_problem, study.Search.Algorithm);
        _archive = ParetoArchive.For(_problem);
    }

    public string[] Notes =>
        _algorithm.VariesCount || _problem.Counts.Min == _problem.Counts.Max
            ? [.. _problem.Notes]
            :
            [
                .. _problem.Notes,
                $"{_problem.Study.Search.Algorithm.Name} cannot vary the number of turbines, so it places {_problem.Counts.Max}.",
            ];

    public ObjectiveSet Objectives => _problem.Objectives;

    public int JobsPerGeneration => _algorithm.JobsPerGeneration;

    public TimeSpan? StallTime => _algorithm.StallTime;

    public Workspace NewWorkspace() => new(_problem);

    public IslandState Initialise(int island) =>
        new(island, RandomStream.Of(_seed, island).State) { Elites = _problem.Start is { } start ? [start] : [] };

    public Generation Begin(IslandState state)
    {
        var random = new RandomStream(state.Random);
        var generation = _algorithm.Begin(state, random.Fork());
        return new(generation.Jobs, () =>
            WithElites(generation.Finish() with { Generation = state.Generation + 1, Random = random.State })
        );
    }

    /// <summary>Copies of the fittest.</summary>
    public Individual[] Emigrants(IslandState state)
    {
        var count = (int)Math.Ceiling(_problem.Study.Search.Migration.Fraction * state.Population.Length - 1e-9);
        return [.. state.Population.Take(count)];
    }

    public Arrival Immigrate(IslandState state, Individual[] migrants)
    {
        var next = WithElites(state with { Population = _algorithm.Admit(state.Population, migrants) });

        // By value, since a migrant is a copy on one node and the very same object on another.
        int Copies(IslandState holder, Individual migrant) =>
            holder.Population.Count(member => Objectives.Compare(member, migrant) == 0);
        return new(
            next,
            migrants.Count(migrant => Copies(next, migrant) > Copies(state, migrant)),
            next.Elites != state.Elites
        );
    }

    public Individual[] Archive(IEnumerable<Individual> elites) => _archive.Merge(elites);

    /// <summary>The share that a front dominates of a box that depends on the study alone, so that it compares between runs.</summary>
    public double Hypervolume(Individual[] archive)
    {
        var (counts, gross) = (_problem.Counts, _problem.Energy.GrossMwhPerTurbine);
        var longCable = 3 * Farm.Costs.Cable.Length(_problem.Packing);
        var dearest = 1.1 * _problem.Cost(counts.Max, longCable);
        double[] best =
        [
            .. Objectives.Objectives.Select(objective => objective == Objective.Energy ? -gross * counts.Max : 0),
        ];
        double[] worst =
        [
            .. Objectives.Objectives.Select(objective =>
                objective switch
                {
                    Objective.Energy => 0,
                    Objective.CostPerEnergy => ObjectiveSet.ToMinimise(
                        objective,
                        new(gross * counts.Min / 2, _problem.Cost(counts.Min, longCable), 0, 0)
                    ),
                    _ => ObjectiveSet.ToMinimise(objective, new(0, dearest, longCable, 0)),
                }
            ),
        ];
        return new ObjectiveBox(best, worst).Hypervolume(archive.Select(Objectives.Vector));
    }

    /// <summary>The one gate by which layouts leave the search, whatever the algorithm.</summary>
    private IslandState WithElites(IslandState state)
    {
        var held = Array.ConvertAll(state.Elites, Objectives.Vector);
        var promising = state
            .Population.Concat(state.Reserve)
            .Where(member =>
                member.Score.IsFeasible
                && Objectives.Vector(member) is var vector
                && !Array.Exists(held, elite => Dominance.IsNoWorse(elite, vector))
            );
        Individual[] fresh =
        [
            .. _archive.Merge(promising).Where(_problem.IsBuildable).Select(member => member with { Genes = [] }),
        ];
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
    }
}
