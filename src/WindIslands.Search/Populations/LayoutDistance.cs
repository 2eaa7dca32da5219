using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Search.Populations;

internal static class LayoutDistance
{
    /// <summary>Enough turbines for a mean, and few enough that large farms cost no more than linear time.</summary>
    private const int SampleSize = 100;

    /// <summary>
    /// The mean metres from a turbine of the larger layout to the nearest of the other, in any order.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Between(ReadOnlySpan<Turbine> a, ReadOnlySpan<Turbine> b)
    {
        if (a.Length < b.Length)
            return Between(b, a);
        if (b.IsEmpty)
            return 0;
        var stride = (a.Length + SampleSize - 1) / SampleSize;
        var sum = 0.0;
        var sampled = 0;
        for (var i = 0; i < a.Length; i += stride)
        {
            var least = double.PositiveInfinity;
            foreach (var other in b)
                least = double.MinNative(least, a[i].Position.SquaredDistanceTo(other.Position));
            sum += Math.Sqrt(least);
            sampled++;
        }
        return sum / sampled;
    }
}
