using WindIslands.Search.Islands;
using WindIslands.Search.Operators;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Breeding for a single objective.</summary>
internal sealed class SummitBreeding(Problem problem, int size, double recombination) : IBreeding
{
    private static readonly double TermShare = Tuning.Of("TERM", 0.25), PS = Tuning.Of("PS", 0.15), PL = Tuning.Of("PL", 0.15), PR = Tuning.Of("PR", 0.5);
    private static readonly double HS = Tuning.Of("HS", 0.25), HL = Tuning.Of("HL", 0.12), HC = Tuning.Of("HC", 0.1), HW = Tuning.Of("HW", 2), Twin = Tuning.Of("TWIN", 0.5), ChildTerm = Tuning.Of("CTERM", 0.4);

    public Offspring Conceive(IslandState state, RandomStream random)
    {
        var population = state.Population;
        var term = 1 + state.Generation * TermShare * random.Uniform(0.5, 1.5);
        var spread = random.LogUniform(1 / HW, HW);
        var count = population.Length > 0 ? population[0].Layout.Length : problem.Counts.Min + random.Below(problem.Counts.Max - problem.Counts.Min + 1);
        var draw = random.Uniform() * (population.Length < 2 ? PS + PL : 1);
        if (state.Generation == 0 && state.Island == 0 && problem.Start is { } start)
            return new(start.Layout, Origin.Copy, start.Layout.Length, 1, HC * spread, 0);
        if (draw < PS)
            return new([], Origin.Scratch, count, (int)term, HS * spread, 0);
        if (draw < PS + PL)
            return new([], Origin.Lattice, count, (int)term, HL * spread, 0);

        var first = Selection.Tournament(population.Length, 2, random);
        var second = Selection.Tournament(population.Length - 1, 2, random);
        var (mother, father) = (population[first], population[second >= first ? second + 1 : second]);
        if (Tuning.Of("NEW", 0) > 0)
        {
            if (random.Chance(recombination))
                return new(Crossover.Regional(mother.Layout, father.Layout, random), Origin.Crossover, mother.Layout.Length, (int)random.LogUniform(1, 1 + term * ChildTerm), Tuning.Of("HX", 0.03) * spread, 0);
            if (random.Chance(Tuning.Of("PW", 0.8)))
                return new(mother.Layout, Origin.Ruin, mother.Layout.Length, (int)random.LogUniform(1, 1 + term * ChildTerm), Tuning.Of("HF", 0.15) * spread, 0) { Focus = Focus.Holding((int)random.LogUniform(Tuning.Of("F0", 8), Tuning.Of("F1", 30)), mother.Layout, random) };
            return new(mother.Layout, Origin.Copy, mother.Layout.Length, (int)(1 + term * ChildTerm), HC * spread, 0);
        }
        var (layout, origin) = random.Chance(recombination) ? (Crossover.Regional(mother.Layout, father.Layout, random), Origin.Crossover)
            : random.Chance(PR) ? (Mutation.Ruin(mother.Layout, random), Origin.Ruin)
            : (mother.Layout, Origin.Copy);
        return new(layout, origin, mother.Layout.Length, (int)(1 + term * ChildTerm), HC * spread, 0);
    }

    /// <summary>The fittest, except that of two near twins only the better stays, so that migration cannot fill an island with copies.</summary>
    public Individual[] Survivors(Individual[] population, IEnumerable<Individual> newcomers)
    {
        var twinDistance = Twin * problem.Study.Turbine.Diameter;
        var members = population.ToList();
        foreach (var newcomer in newcomers)
        {
            var twins = members.FindAll(member => LayoutDistance.Between(newcomer.Layout, member.Layout) < twinDistance);
            if (twins.Exists(twin => problem.Goal.Compare(twin, newcomer) <= 0))
                continue;
            members.RemoveAll(twins.Contains);
            members.Add(newcomer);
        }
        return [.. members.Order(problem.Goal).Take(size)];
    }
}
