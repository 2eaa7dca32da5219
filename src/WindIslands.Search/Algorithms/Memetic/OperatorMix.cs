using WindIslands.Search.Operators;
using Origins = WindIslands.Search.Operators.WeightedOperators<
    WindIslands.Search.Algorithms.Memetic.IOffspringPlan,
    WindIslands.Search.Algorithms.Memetic.Offspring
>;
using Variations = WindIslands.Search.Operators.WeightedOperators<
    WindIslands.Search.Algorithms.Memetic.Mating,
    WindIslands.Search.Algorithms.Memetic.Offspring
>;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>How often each operator makes an offspring.</summary>
internal static class OperatorMix
{
    /// <param name="recombination">The share of bred offspring that have two parents.</param>
    public static IOperator<IOffspringPlan, Offspring> SingleObjective(double recombination)
    {
        // Thawing finds the bottom of a basin, and softening finds other basins.
        var mutation = new Variations(
            (0.45, new Reheat(Temperatures.Thawing)),
            (0.3, new Reheat(Temperatures.Softening)),
            (0.25, new RuinAndRecreate())
        );
        var variation = new Variations((recombination, new RegionalCrossover()), (1 - recombination, mutation));
        return new Origins((0.03, new FromScratch()), (0.17, new FromLattice()), (0.8, new FromParents(variation)));
    }

    /// <summary>Two lattices have no parts to exchange.</summary>
    public static IOperator<IOffspringPlan, Offspring> OnLattice() =>
        new Origins((0.5, new FromLattice()), (0.5, new FromParents(new Reheat(Temperatures.Thawing))));

    /// <inheritdoc cref="SingleObjective"/>
    public static IOperator<IOffspringPlan, Offspring> MultiObjective(double recombination)
    {
        var variation = new Variations(
            (recombination, new RegionalCrossover()),
            (1 - recombination, new Reheat(Temperatures.Thawing))
        );
        var newcomer = new Origins((0.5, new FromScratch()), (0.5, new FromLattice()));
        return new Origins((0.85, new FromParents(variation)), (0.15, newcomer));
    }
}
