using WindIslands.Farm.Layouts;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Operators;

internal static class Crossover
{
    /// <summary>Two children that swap tails at one cut. Each has at least one gene of each parent.</summary>
    public static (T[], T[]) SinglePoint<T>(T[] mother, T[] father, RandomStream random)
    {
        var cut = 1 + random.Below(mother.Length - 1);
        return ([.. mother[..cut], .. father[cut..]], [.. father[..cut], .. mother[cut..]]);
    }

    /// <summary>Each gene from either parent, with equal chance.</summary>
    public static T[] Scattered<T>(T[] mother, T[] father, RandomStream random)
    {
        var child = new T[mother.Length];
        for (var gene = 0; gene < child.Length; gene++)
            child[gene] = random.Chance(0.5) ? mother[gene] : father[gene];
        return child;
    }

    /// <summary>The parents' mean: Kusiak and Song (2010), equation 21.</summary>
    public static double[] Intermediate(double[] mother, double[] father)
    {
        var child = new double[mother.Length];
        for (var gene = 0; gene < child.Length; gene++)
            child[gene] = (mother[gene] + father[gene]) / 2;
        return child;
    }

    /// <summary>
    /// The mother's turbines outside a random region of the site and the father's inside it. A turbine's place means
    /// something only among its neighbours, so this is the cut that breaks least.
    /// </summary>
    public static Layout Regional(Layout mother, Layout father, RandomStream random)
    {
        // Mostly a region in which they have as many, since making up the count spoils part of what the child inherits.
        const int Redraws = 4;
        var isInside = DrawRegion(mother, random);
        for (var redraw = 0; redraw < Redraws && mother.Count(isInside) != father.Count(isInside); redraw++)
            isInside = DrawRegion(mother, random);
        return [.. mother.Where(turbine => !isInside(turbine)), .. father.Where(isInside)];
    }

    /// <summary>A random disc or half-plane that holds a good part of a layout's turbines, and at least one.</summary>
    private static Func<Turbine, bool> DrawRegion(Layout layout, RandomStream random)
    {
        const double LeastShare = 0.1;
        const double MostShare = 0.6;
        var isDisc = random.Chance(0.5);
        Func<Point, double> depth = isDisc
            ? random.Pick(layout).Position.DistanceTo
            : Point.Unit(random.Uniform(0, Math.Tau)).Dot;
        var held = (int)(random.Uniform(LeastShare, MostShare) * layout.Count);
        var limit = layout.Positions.Select(depth).Order().ElementAt(held);
        return turbine => depth(turbine.Position) <= limit;
    }
}
