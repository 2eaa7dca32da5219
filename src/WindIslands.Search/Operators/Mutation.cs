using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Operators;

internal static class Mutation
{
    /// <summary>Flips one bit, and each of the others with a chance of one in their number.</summary>
    public static bool[] BitFlip(bool[] genome, RandomStream random)
    {
        var certain = random.Below(genome.Length);
        return [.. genome.Select((bit, i) => bit ^ (i == certain || random.Chance(1.0 / genome.Length)))];
    }

    /// <summary>Adds normal noise to every gene.</summary>
    public static double[] Gaussian(double[] genome, double deviation, RandomStream random) =>
        Array.ConvertAll(genome, gene => gene + deviation * random.Normal());

    /// <summary>
    /// Kusiak and Song (2010), equations 19 and 20: each gene's deviation mutates log-normally, then moves the gene.
    /// </summary>
    public static (double[] Genes, double[] Deviations) SelfAdaptive(
        double[] genes,
        double[] deviations,
        (double Low, double High) limits,
        RandomStream random
    )
    {
        var common = random.Normal() / Math.Sqrt(2.0 * genes.Length);
        var tau = 1 / Math.Sqrt(2 * Math.Sqrt(genes.Length));
        var mutated = Array.ConvertAll(deviations, sigma =>
            Math.Clamp(sigma * Portable.Exp(common + tau * random.Normal()), limits.Low, limits.High)
        );
        return ([.. genes.Zip(mutated, (gene, sigma) => gene + sigma * random.Normal())], mutated);
    }

    /// <summary>The layout less a random share of its turbines in a disc, for them to be placed afresh.</summary>
    public static Layout Ruin(Layout layout, Disc disc, RandomStream random)
    {
        const double LeastShare = 0.05;
        var share = random.LogUniform(LeastShare, 1);
        return [.. layout.Where(turbine => !disc.Holds(turbine.Position) || !random.Chance(share))];
    }
}
