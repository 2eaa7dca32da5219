using WindIslands.Farm.Sites;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Operators;

internal static class Region
{
    /// <summary>A random disc or half-plane that holds a share of the layout's turbines, and at least one.</summary>
    public static Func<Point, bool> Holding(double share, Point[] layout, RandomStream random)
    {
        Func<Point, double> depth = random.Chance(0.5) ? random.Pick(layout).DistanceTo : Point.Unit(random.Uniform(0, Math.Tau)).Dot;
        var limit = layout.Select(depth).Order().ElementAt((int)(share * layout.Length));
        return point => depth(point) <= limit;
    }
}
