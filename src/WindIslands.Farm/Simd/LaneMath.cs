using System.Runtime.CompilerServices;

namespace WindIslands.Farm.Simd;

/// <summary>Elementary functions on lanes, good to about 1e-11 in double precision and 1e-4 in single.</summary>
internal static class LaneMath
{
    /// <summary>e^(−z) for z ≥ 0, as 2ⁿ·e^r with |r| ≤ ln 2 / 2 and a Taylor series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV ExpOfMinus<TV>(TV z)
        where TV : struct, ILanes<TV>
    {
        const double Ln2 = 0.6931471805599453;
        const double Log2OfE = 1.4426950408889634;

        // Beyond this the result is nil to every caller, and products with it would turn into slow subnormal numbers.
        const double Largest = 60;
        z = TV.Min(z, TV.Of(Largest));

        // Adding this rounds to a whole number n and leaves n's biased exponent in the low mantissa bits.
        var rounder = TV.Of(TV.IsSingle ? 1.5 * (1 << 23) + 127 : 1.5 * (1L << 52) + 1023);
        var rounded = TV.MulAdd(z, TV.Of(-Log2OfE), rounder);
        var minusR = TV.MulAdd(rounded - rounder, TV.Of(Ln2), z);

        var series = TV.Of(1.0 / 24);
        if (!TV.IsSingle)
        {
            var tail = TV.MulAdd(TV.Of(-1.0 / 362880), minusR, TV.Of(1.0 / 40320));
            tail = TV.MulAdd(TV.MulAdd(tail, minusR, TV.Of(-1.0 / 5040)), minusR, TV.Of(1.0 / 720));
            series = TV.MulAdd(TV.MulAdd(tail, minusR, TV.Of(-1.0 / 120)), minusR, series);
        }
        series = TV.MulAdd(TV.MulAdd(series, minusR, TV.Of(-1.0 / 6)), minusR, TV.Of(0.5));
        series = TV.MulAdd(TV.MulAdd(series, minusR, TV.Of(-1)), minusR, TV.Of(1));
        return series * TV.MantissaToExponent(rounded);
    }

    /// <summary>The arctangent of t in [0, 1].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV Atan<TV>(TV t)
        where TV : struct, ILanes<TV>
    {
        if (!TV.IsSingle)
            return AtanByHalving(t);

        // Abramowitz and Stegun, 4.4.47.
        var square = t * t;
        var series = TV.MulAdd(TV.MulAdd(TV.Of(0.0208351), square, TV.Of(-0.0851330)), square, TV.Of(0.1801410));
        return t * TV.MulAdd(TV.MulAdd(series, square, TV.Of(-0.3302995)), square, TV.Of(0.9998660));
    }

    /// <summary>The angle in [0, π] of the unit vector (cos, sin), where sin ≥ 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV Angle<TV>(TV cos, TV sin)
        where TV : struct, ILanes<TV>
    {
        var acute = TV.Of(2) * Atan(sin / (TV.Of(1) + TV.Abs(cos)));
        return TV.IfLess(cos, TV.Of(0), TV.Of(Math.PI) - acute, acute);
    }

    /// <summary>Halving the angle brings t under √2 − 1, where the Taylor series converges quickly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TV AtanByHalving<TV>(TV t)
        where TV : struct, ILanes<TV>
    {
        // csharpier-ignore
        ReadOnlySpan<double> inverseOdds =
        [
            1d / 27, 1d / 25, 1d / 23, 1d / 21, 1d / 19, 1d / 17, 1d / 15,
            1d / 13, 1d / 11, 1d / 9, 1d / 7, 1d / 5, 1d / 3, 1,
        ];
        var half = t / (TV.Of(1) + TV.Sqrt(TV.MulAdd(t, t, TV.Of(1))));
        var minusSquare = TV.Of(0) - half * half;
        var series = TV.Of(0);
        foreach (var coefficient in inverseOdds)
            series = TV.MulAdd(series, minusSquare, TV.Of(coefficient));
        return (half + half) * series;
    }
}
