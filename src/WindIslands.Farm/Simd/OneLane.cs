using System.Numerics;
using System.Runtime.CompilerServices;

namespace WindIslands.Farm.Simd;

/// <summary>
/// For processors without vectors, where the framework's emulation of them would be far slower than plain numbers.
/// </summary>
internal readonly struct OneLane<T>(T v) : ILanes<OneLane<T>, T>
    where T : struct, IFloatingPointIeee754<T>
{
    private readonly T _v = v;

    public static int Count => 1;

    public static bool IsSingle => typeof(T) == typeof(float);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<T> operator +(OneLane<T> a, OneLane<T> b) => new(a._v + b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<T> operator -(OneLane<T> a, OneLane<T> b) => new(a._v - b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<T> operator *(OneLane<T> a, OneLane<T> b) => new(a._v * b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<T> operator /(OneLane<T> a, OneLane<T> b) => new(a._v / b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<T> Of(double value) =>
        new(typeof(T) == typeof(float) ? (T)(object)(float)value : (T)(object)value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<T> MulAdd(OneLane<T> a, OneLane<T> b, OneLane<T> c) =>
        new(T.FusedMultiplyAdd(a._v, b._v, c._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<T> Sqrt(OneLane<T> a) => new(T.Sqrt(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<T> Abs(OneLane<T> a) => new(T.Abs(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<T> Min(OneLane<T> a, OneLane<T> b) => a._v < b._v ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<T> Max(OneLane<T> a, OneLane<T> b) => a._v > b._v ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<T> IfLess(OneLane<T> a, OneLane<T> b, OneLane<T> then, OneLane<T> otherwise) =>
        a._v < b._v ? then : otherwise;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong LessBits(OneLane<T> a, OneLane<T> b) => a._v < b._v ? 1UL : 0UL;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<T> RoughLog2(OneLane<T> a) =>
        Of(
            typeof(T) == typeof(float)
                ? 512 + (Unsafe.BitCast<T, int>(a._v) >>> 9) * (1d / (1 << 14))
                : 4096 + (Unsafe.BitCast<T, long>(a._v) >>> 12) * (1d / (1L << 40))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<T> MantissaToExponent(OneLane<T> a) =>
        new(
            typeof(T) == typeof(float)
                ? Unsafe.BitCast<int, T>(Unsafe.BitCast<T, int>(a._v) << 23)
                : Unsafe.BitCast<long, T>(Unsafe.BitCast<T, long>(a._v) << 52)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<T> Broadcast(T value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<T> Load(ref T source, nint offset) => new(Unsafe.Add(ref source, offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(OneLane<T> a, ref T target, nint offset) => Unsafe.Add(ref target, offset) = a._v;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane<T> LoadDoubles(ref double source, nint offset) => Of(Unsafe.Add(ref source, offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreDoubles(OneLane<T> a, ref double target, nint offset) =>
        Unsafe.Add(ref target, offset) = double.CreateTruncating(a._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ValueOf(OneLane<T> a) => a._v;
}
