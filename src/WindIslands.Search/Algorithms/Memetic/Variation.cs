using WindIslands.Farm.Sites;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Crossover and mutation by regions of the site, since a turbine's place means something only among its neighbours.</summary>
internal static class Variation
{
    /// <summary>The mother's turbines outside a random region, and the father's inside it.</summary>
    public static Point[] RegionCrossover(Point[] mother, Point[] father, RandomStream random)
    {
        var inside = Region(mother, random.Uniform(0.15, 0.6), random);
        return [.. mother.Where(point => !inside(point)), .. father.Where(inside)];
    }

    /// <summary>The layout with a random region cleared, for its turbines to be placed afresh.</summary>
    public static Point[] RegionRuin(Point[] layout, RandomStream random)
    {
        var inside = Region(layout, random.LogUniform(0.03, 0.3), random);
        return [.. layout.Where(point => !inside(point))];
    }

    /// <summary>A disc or a half-plane that holds a share of the layout's turbines, and at least one.</summary>
    private static Func<Point, bool> Region(Point[] layout, double share, RandomStream random)
    {
        Func<Point, double> depth = random.Chance(0.5) ? random.Pick(layout).DistanceTo : Point.Unit(random.Uniform(0, Math.Tau)).Dot;
        var limit = layout.Select(depth).Order().ElementAt((int)(share * layout.Length));
        return point => depth(point) <= limit;
    }
}
