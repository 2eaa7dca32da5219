using System.Runtime.CompilerServices;

namespace WindIslands.Farm;

/// <summary>
/// Elementary functions that give the same bits on every machine. Those of <see cref="Math"/> come from the system's
/// C library, whose last bit varies with the system and the processor, and one such bit leads a search elsewhere.
/// These use only the operations that IEEE 754 fixes, and are good to a few units in the last place.
/// </summary>
internal static class Portable
{
    private const double Ln2 = 0.6931471805599453;

    // ln 2 in two parts. The first has so few bits that its product with any exponent is exact.
    private const double Ln2High = 0.693145751953125;
    private const double Ln2Low = 1.4286068203094173e-6;

    private const int MantissaBits = 52;
    private const int ExponentBias = 1023;

    /// <summary>As 2ⁿ·e^r with |r| ≤ ln 2 / 2, and a Taylor series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Exp(double x)
    {
        const double Overflows = 709;
        if (!(Math.Abs(x) < Overflows))
            return x < 0 ? 0 : x * double.PositiveInfinity;

        var n = Math.Round(x * (1 / Ln2));
        var r = x - n * Ln2High - n * Ln2Low;

        // The even and the odd terms are two chains, which the processor can work on at once.
        var square = r * r;
        var even = 1.0 / 40_320 + square * (1.0 / 3_628_800 + square * (1.0 / 479_001_600));
        var odd = 1.0 / 362_880 + square * (1.0 / 39_916_800 + square * (1.0 / 6_227_020_800));
        even = 1.0 / 2 + square * (1.0 / 24 + square * (1.0 / 720 + square * even));
        odd = 1.0 / 6 + square * (1.0 / 120 + square * (1.0 / 5040 + square * odd));
        var powerOfTwo = BitConverter.Int64BitsToDouble(((long)n + ExponentBias) << MantissaBits);
        return (1 + (r + square * (even + r * odd))) * powerOfTwo;
    }

    /// <summary>As n·ln 2 + 2·atanh(s), with |s| under 0.172.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Log(double x)
    {
        if (!(x > 0 && double.IsFinite(x)))
            return x == 0 ? double.NegativeInfinity : x * Math.Sqrt(x);

        var n = Math.ILogB(x);
        var mantissa = Math.ScaleB(x, -n);
        if (mantissa * mantissa > 2)
            (mantissa, n) = (mantissa / 2, n + 1);
        var s = (mantissa - 1) / (mantissa + 1);
        return n * Ln2High + (n * Ln2Low + 2 * s * OddSeries(s * s));
    }

    public static double Log10(double x) => Log(x) / Log(10);

    /// <param name="x">Not negative.</param>
    public static double Pow(double x, double y) => y == 0 ? 1 : Exp(y * Log(x));

    public static double Square(double x) => x * x;

    public static double Lerp(double from, double to, double share) => from + (to - from) * share;

    // The framework's functions of half turns are managed code, and so portable already.
    public static double Sin(double radians) => double.SinPi(radians / Math.PI);

    public static double Cos(double radians) => double.CosPi(radians / Math.PI);

    /// <summary>
    /// Halving the angle twice brings its tangent under 0.2, where the Taylor series converges quickly.
    /// </summary>
    public static double Atan(double tangent)
    {
        if (Math.Abs(tangent) > 1)
            return Math.CopySign(Math.PI / 2, tangent) - Atan(1 / tangent);
        var quarter = Halved(Halved(tangent));
        return 4 * quarter * OddSeries(-quarter * quarter);

        static double Halved(double t) => t / (1 + Math.Sqrt(1 + t * t));
    }

    public static double Atan2(double y, double x) =>
        x switch
        {
            > 0 => Atan(y / x),
            < 0 => Atan(y / x) + (y < 0 ? -Math.PI : Math.PI),
            _ => Math.Sign(y) * Math.PI / 2,
        };

    public static double Acos(double cosine) => 2 * Atan(Math.Sqrt((1 - cosine) / (1 + cosine)));

    /// <summary>1 + q/3 + q²/5 + …, for |q| under 0.04.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double OddSeries(double q)
    {
        var square = q * q;
        var even = 1.0 / 5 + square * (1.0 / 9 + square * (1.0 / 13 + square * (1.0 / 17 + square * (1.0 / 21))));
        var odd = 1.0 / 7 + square * (1.0 / 11 + square * (1.0 / 15 + square * (1.0 / 19 + square * (1.0 / 23))));
        return 1 + q * (1.0 / 3 + q * (even + q * odd));
    }
}
