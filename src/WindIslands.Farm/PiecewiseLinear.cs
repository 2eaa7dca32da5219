namespace WindIslands.Farm;

internal static class PiecewiseLinear
{
    /// <summary>Linear between rising knots, and level beyond them.</summary>
    public static double At(double x, double[] knots, double[] values)
    {
        var found = knots.AsSpan().BinarySearch(x);
        if (found >= 0)
            return values[found];
        var above = ~found;
        if (above == 0)
            return values[0];
        if (above == knots.Length)
            return values[^1];
        var share = (x - knots[above - 1]) / (knots[above] - knots[above - 1]);
        return Portable.Lerp(values[above - 1], values[above], share);
    }
}
