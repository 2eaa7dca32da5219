using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Fatigue;

/// <summary>
/// A number for each of a class's speeds. Its width is fixed, so every processor gives the same bits.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct BySpeed(Vector128<float> slow, Vector128<float> middle, Vector128<float> fast)
{
    /// <summary>Class I has eleven speeds, whose bins have twelve edges.</summary>
    public const int Count = 12;

    private readonly Vector128<float> _slow = slow;
    private readonly Vector128<float> _middle = middle;
    private readonly Vector128<float> _fast = fast;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BySpeed operator +(in BySpeed a, in BySpeed b) =>
        new(a._slow + b._slow, a._middle + b._middle, a._fast + b._fast);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BySpeed operator -(in BySpeed a, in BySpeed b) =>
        new(a._slow - b._slow, a._middle - b._middle, a._fast - b._fast);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BySpeed operator *(in BySpeed a, in BySpeed b) =>
        new(a._slow * b._slow, a._middle * b._middle, a._fast * b._fast);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BySpeed operator /(in BySpeed a, in BySpeed b) =>
        new(a._slow / b._slow, a._middle / b._middle, a._fast / b._fast);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BySpeed All(float value) =>
        new(Vector128.Create(value), Vector128.Create(value), Vector128.Create(value));

    /// <summary>Zeros follow the last value.</summary>
    public static BySpeed Of(IEnumerable<double> values)
    {
        float[] padded = [.. values.Select(value => (float)value), .. new float[Count]];
        return new(Vector128.Create(padded, 0), Vector128.Create(padded, 4), Vector128.Create(padded, 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Greatest()
    {
        var four = Vector128.MaxNative(Vector128.MaxNative(_slow, _middle), _fast);
        var two = Vector128.MaxNative(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return float.MaxNative(two[0], two[1]);
    }

    /// <summary>Each number less the next. The last has none, and gives zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BySpeed Falls() =>
        this - new BySpeed(Next(_slow, _middle[0]), Next(_middle, _fast[0]), Next(_fast, _fast[3]));

    /// <summary>
    /// exp(−exp(−z)) of each: with z = k·ln(A/speed), a Weibull distribution's share above that speed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BySpeed Gumbel() => new(Gumbel(_slow), Gumbel(_middle), Gumbel(_fast));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Next(Vector128<float> four, float last) =>
        Vector128.Shuffle(four, Vector128.Create(1, 2, 3, 3)).WithElement(3, last);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector128<float> Gumbel(Vector128<float> z)
    {
        // Below this the share is nil, and the inner power would overflow.
        const float Least = -5;
        var power = LaneMath.ExpOfMinus(new Lanes128<float>(Vector128.MaxNative(z, Vector128.Create(Least))));
        return Unsafe.BitCast<Lanes128<float>, Vector128<float>>(LaneMath.WideExpOfMinus(power));
    }
}
