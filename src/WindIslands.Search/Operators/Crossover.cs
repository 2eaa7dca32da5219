using WindIslands.Farm.Sites;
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
    public static T[] Scattered<T>(T[] mother, T[] father, RandomStream random) =>
        [.. mother.Zip(father, (a, b) => random.Chance(0.5) ? a : b)];

    /// <summary>The parents' mean: Kusiak and Song (2010), equation 21.</summary>
    public static double[] Intermediate(double[] mother, double[] father) =>
        [.. mother.Zip(father, (a, b) => (a + b) / 2)];

    /// <summary>
    /// The mother's turbines outside a random region of the site and the father's inside it. A turbine's place means
    /// something only among its neighbours, so this is the cut that breaks least.
    /// </summary>
    public static Point[] Regional(Point[] mother, Point[] father, RandomStream random)
    {
        // Mostly a region in which they have as many, since making up the count spoils part of what the child inherits.
        var inside = Region(mother, random);
        for (var tries = 0; tries < 4 && mother.Count(inside) != father.Count(inside); tries++)
            inside = Region(mother, random);
        return [.. mother.Where(point => !inside(point)), .. father.Where(inside)];
    }

    /// <summary>A random disc or half-plane that holds a good part of the layout's turbines, and at least one.</summary>
    private static Func<Point, bool> Region(Point[] layout, RandomStream random)
    {
        Func<Point, double> depth = random.Chance(0.5)
            ? random.Pick(layout).DistanceTo
            : Point.Unit(random.Uniform(0, Math.Tau)).Dot;
        var limit = layout.Select(depth).Order().ElementAt((int)(random.Uniform(0.1, 0.6) * layout.Length));
        return point => depth(point) <= limit;
    }
}
