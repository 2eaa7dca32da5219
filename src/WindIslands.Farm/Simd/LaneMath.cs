using System.Runtime.CompilerServices;

namespace WindIslands.Farm.Simd;

/// <summary>Elementary functions on lanes, good to about 1e-11 in double precision and 1e-7 in single.</summary>
internal static class LaneMath
{
    private const double Ln2 = 0.6931471805599453;

    /// <summary>Where <see cref="WideExpOfMinus"/> levels off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV LargestWideExponent<TV>()
        where TV : struct, ILanes<TV> => TV.Of(TV.IsSingle ? 60 : 480);

    /// <summary>e^(−z), as 2ⁿ·e^r with |r| ≤ ln 2 / 2 and a Taylor series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV ExpOfMinus<TV>(TV z)
        where TV : struct, ILanes<TV>
    {
        var minusR = Reduce(z, out var powerOfTwo);
        var series = TV.Of(1.0 / 720);
        if (!TV.IsSingle)
        {
            var tail = TV.MulAdd(TV.Of(-1.0 / 362880), minusR, TV.Of(1.0 / 40320));
            series = TV.MulAdd(TV.MulAdd(tail, minusR, TV.Of(-1.0 / 5040)), minusR, series);
        }
        series = TV.MulAdd(TV.MulAdd(series, minusR, TV.Of(-1.0 / 120)), minusR, TV.Of(1.0 / 24));
        return FirstTermsOfExp(series, minusR) * powerOfTwo;
    }

    /// <summary>Good to 1e-4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV RoughExpOfMinus<TV>(TV z)
        where TV : struct, ILanes<TV> => FirstTermsOfExp(TV.Of(1.0 / 24), Reduce(z, out var powerOfTwo)) * powerOfTwo;

    /// <summary>
    /// As <see cref="ExpOfMinus"/>, but further, for the first term of a series that then grows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV WideExpOfMinus<TV>(TV z)
        where TV : struct, ILanes<TV>
    {
        if (TV.IsSingle)
        {
            var root = ExpOfMinus(z * TV.Of(0.5));
            return root * root;
        }

        var power = ExpOfMinus(z * TV.Of(1.0 / 8));
        power *= power;
        power *= power;
        return power * power;
    }

    /// <summary>
    /// ln(a/b) for positive a and b, as n·ln 2 + 2·atanh(s), with one division for both the ratio and s.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV LogOfRatio<TV>(TV a, TV b)
        where TV : struct, ILanes<TV>
    {
        // The exponent fields' difference is log₂(a/b) to within 0.09, so rounding it leaves |s| under 0.21.
        var rounded = TV.RoughLog2(a) - TV.RoughLog2(b) + Rounder<TV>();
        var scaled = b * TV.MantissaToExponent(rounded);
        var s = (a - scaled) / (a + scaled);

        var square = s * s;
        var series = TV.Of(2.0 / 9);
        if (!TV.IsSingle)
        {
            var tail = TV.MulAdd(TV.MulAdd(TV.Of(2.0 / 15), square, TV.Of(2.0 / 13)), square, TV.Of(2.0 / 11));
            series = TV.MulAdd(tail, square, series);
        }
        series = TV.MulAdd(series, square, TV.Of(2.0 / 7));
        series = TV.MulAdd(TV.MulAdd(series, square, TV.Of(2.0 / 5)), square, TV.Of(2.0 / 3));
        return TV.MulAdd(rounded - Rounder<TV>(), TV.Of(Ln2), s * TV.MulAdd(series, square, TV.Of(2)));
    }

    /// <summary>The arctangent of t in [0, 1].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV Atan<TV>(TV t)
        where TV : struct, ILanes<TV>
    {
        if (!TV.IsSingle)
            return AtanByHalving(t);

        // Abramowitz and Stegun, 4.4.49, in two chains that the processor can work on at once.
        var square = t * t;
        var fourth = square * square;
        var odd = TV.MulAdd(
            TV.MulAdd(TV.Of(-0.0161657367), fourth, TV.Of(-0.0752896400)),
            fourth,
            TV.Of(-0.1420889944)
        );
        var even = TV.MulAdd(TV.MulAdd(TV.Of(0.0028662257), fourth, TV.Of(0.0429096138)), fourth, TV.Of(0.1065626393));
        odd = TV.MulAdd(odd, fourth, TV.Of(-0.3333314528));
        even = TV.MulAdd(even, fourth, TV.Of(0.1999355085));
        return TV.MulAdd(TV.MulAdd(even, square, odd), square * t, t);
    }

    /// <summary>Good to 1e-5: Abramowitz and Stegun, 4.4.47.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV RoughAtan<TV>(TV t)
        where TV : struct, ILanes<TV>
    {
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

    /// <summary>Splits e^(−z) into a power of two and e^r, and returns −r.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Reduce<TV>(TV z, out TV powerOfTwo)
        where TV : struct, ILanes<TV>
    {
        const double Log2OfE = 1.4426950408889634;

        // Beyond this the result is nil to every caller, and products with it would turn into slow subnormal numbers.
        z = TV.Min(z, TV.Of(TV.IsSingle ? 40 : 60));

        var rounder = Rounder<TV>();
        var rounded = TV.MulAdd(z, TV.Of(-Log2OfE), rounder);
        powerOfTwo = TV.MantissaToExponent(rounded);
        return TV.MulAdd(rounded - rounder, TV.Of(Ln2), z);
    }

    /// <param name="rest">The terms from the fourth power on, over that power.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV FirstTermsOfExp<TV>(TV rest, TV minusR)
        where TV : struct, ILanes<TV>
    {
        // In pairs, since one long chain would leave the processor waiting.
        var square = minusR * minusR;
        var series = TV.MulAdd(rest, square, TV.MulAdd(TV.Of(-1.0 / 6), minusR, TV.Of(0.5)));
        return TV.MulAdd(series, square, TV.Of(1) - minusR);
    }

    /// <summary>
    /// Adding this rounds to a whole number n, and leaves n's biased exponent in the low mantissa bits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Rounder<TV>()
        where TV : struct, ILanes<TV> => TV.Of(TV.IsSingle ? 1.5 * (1 << 23) + 127 : 1.5 * (1L << 52) + 1023);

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
