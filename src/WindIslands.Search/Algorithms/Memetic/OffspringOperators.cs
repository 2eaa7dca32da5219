using WindIslands.Search.Operators;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>A greedy layout, melted and annealed at length.</summary>
internal sealed class FromScratch : IOperator<IOffspringPlan, Offspring>
{
    public Offspring Apply(IOffspringPlan plan, RandomStream random) =>
        new([], plan.Count, plan.FullDuration, Temperatures.Hot);
}

/// <summary>The best lattice that a <see cref="LatticeSearch"/> finds.</summary>
internal sealed class FromLattice : IOperator<IOffspringPlan, Offspring>
{
    public Offspring Apply(IOffspringPlan plan, RandomStream random) =>
        new([], plan.Count, plan.DrawLatticeDuration(random), Temperatures.Warm) { SeeksLattice = true };
}

/// <summary>Selects parents, and hands them to a crossover or a mutation.</summary>
internal sealed class FromParents(IOperator<Mating, Offspring> variation) : IOperator<IOffspringPlan, Offspring>
{
    public bool AppliesTo(IOffspringPlan plan) => plan.HasParents;

    public Offspring Apply(IOffspringPlan plan, RandomStream random) =>
        variation.Apply(plan.SelectParents(random), random);
}

/// <summary>One region from the father, and the rest from the mother.</summary>
internal sealed class RegionalCrossover : IOperator<Mating, Offspring>
{
    public Offspring Apply(Mating mating, RandomStream random)
    {
        var layout = Crossover.Regional(mating.Mother, mating.DrawFather(), random);
        return new(layout, mating.Count, mating.LocalDuration, Temperatures.Cool);
    }
}

/// <summary>The mother, annealed again.</summary>
internal sealed class Reheat(double temperature) : IOperator<Mating, Offspring>
{
    public Offspring Apply(Mating mating, RandomStream random) =>
        new(mating.Mother, mating.Count, mating.WholeDuration, temperature);
}

/// <summary>The mother, with some turbines of one region placed afresh (Schrimpf et al., 2000).</summary>
internal sealed class RuinAndRecreate : IOperator<Mating, Offspring>
{
    private const double FewestTurbines = 8;
    private const double LargestShare = 0.4;

    public Offspring Apply(Mating mating, RandomStream random)
    {
        var mother = mating.Mother;
        var most = Math.Max(2 * FewestTurbines, LargestShare * mother.Count);
        var region = Disc.Holding((int)random.LogUniform(FewestTurbines, most), mother, random);
        var ruined = Mutation.Ruin(mother, region, random);
        return new(ruined, mating.Count, mating.LocalDuration, Temperatures.Warm) { Focus = region };
    }
}
