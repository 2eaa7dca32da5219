using System.Runtime.CompilerServices;
using WindIslands.Farm.Sites;

namespace WindIslands.Search.Islands;

internal static class LayoutDistance
{
    /// <summary>Enough turbines for a mean, and few enough that large farms cost no more than linear time.</summary>
    private const int Sample = 100;

    /// <summary>The mean distance in metres from a turbine of the larger layout to the nearest of the other. Order plays no part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Between(Point[] a, Point[] b)
    {
        if (a.Length < b.Length)
            (a, b) = (b, a);
        if (b.Length == 0)
            return 0;
        var (sum, count) = (0.0, 0);
        for (var i = 0; i < a.Length; i += (a.Length + Sample - 1) / Sample, count++)
        {
            var least = double.PositiveInfinity;
            foreach (var other in b)
                least = double.MinNative(least, a[i].SquaredDistanceTo(other));
            sum += Math.Sqrt(least);
        }
        return sum / count;
    }
}
