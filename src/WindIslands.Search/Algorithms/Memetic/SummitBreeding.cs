using WindIslands.Search.Islands;
using WindIslands.Search.Operators;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// Breeding for a single objective. Bred offspring are many and brief, and soon get the best out of the layouts at hand.
/// Newcomers are few and long, and take most of the effort: they are what keeps a long run improving.
/// </summary>
internal sealed class SummitBreeding(Problem problem, int size, double recombination) : IBreeding
{
    private const double ScratchShare = 0.06;
    private const double LatticeShare = 0.16;

    /// <summary>The longest anneals last about this share of the generations so far.</summary>
    private const double TermPerGeneration = 0.2;

    /// <summary>Layouts whose turbines are, on average, this many rotor diameters from each other's count as one.</summary>
    private const double TwinDiameters = 0.4;

    public Offspring Conceive(IslandState state, RandomStream random)
    {
        var (population, counts) = (state.Population, problem.Counts);
        if (state is { Generation: 0, Island: 0 } && problem.Start is { } start)
            return new(start.Layout, start.Layout.Length, 1, Heat.Warm);

        var longest = 1 + state.Generation * TermPerGeneration * random.Uniform(0.5, 1.5);
        var count =
            population.Length > 0
                ? population[0].Layout.Length
                : counts.Min + random.Below(counts.Max - counts.Min + 1);
        var draw = random.Uniform() * (population.Length < 2 ? ScratchShare + LatticeShare : 1);
        var offspring =
            draw < ScratchShare ? new Offspring([], count, (int)longest, Heat.Hot)
            : draw < ScratchShare + LatticeShare
                ? new([], count, (int)random.LogUniform(1, 1 + longest), Heat.Warm) { SeeksLattice = true }
            : Breed(population, longest, random);
        return offspring with { Heat = Heat.Near(offspring.Heat, random) };
    }

    /// <summary>
    /// The fittest, except that of two near twins only the better stays, so that migration cannot fill an island with copies.
    /// </summary>
    public Individual[] Survivors(Individual[] population, IEnumerable<Individual> newcomers)
    {
        var twinDistance = TwinDiameters * problem.Study.Turbine.Diameter;
        var members = population.ToList();
        foreach (var newcomer in newcomers)
        {
            var twins = members.FindAll(member =>
                LayoutDistance.Between(newcomer.Layout, member.Layout) < twinDistance
            );
            if (twins.Exists(twin => problem.Objectives.Compare(twin, newcomer) <= 0))
                continue;
            members.RemoveAll(twins.Contains);
            members.Add(newcomer);
        }
        return [.. members.Order(problem.Objectives).Take(size)];
    }

    private Offspring Breed(Individual[] population, double longest, RandomStream random)
    {
        var first = Selection.Tournament(population.Length, 2, random);
        var second = Selection.Tournament(population.Length - 1, 2, random);
        var (mother, father) = (population[first].Layout, population[second >= first ? second + 1 : second].Layout);
        var brief = (int)random.LogUniform(1, 1 + longest / 5);
        if (random.Chance(recombination))
            return new(Crossover.Regional(mother, father, random), mother.Length, brief, Heat.Cool);
        if (random.Chance(0.35))
            return new(mother, mother.Length, (int)(1 + longest / 3), Heat.Warm);
        var disc = Disc.Holding((int)random.LogUniform(8, Math.Max(16, 0.4 * mother.Length)), mother, random);
        return new(Mutation.Ruin(mother, disc, random), mother.Length, brief, Heat.Warm) { Focus = disc };
    }
}
