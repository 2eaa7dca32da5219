using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace WindIslands.Farm.Simd;

/// <summary>Forwards to <see cref="Vector256{T}"/> of float or double, since the framework's vectors share no interface.</summary>
/// <remarks>The project file makes the lanes of 128 and 512 bits from this text.</remarks>
internal readonly struct Lanes256<T>(Vector256<T> v) : ILanes<Lanes256<T>, T>
{
    private readonly Vector256<T> _v = v;

    public static int Count => Vector256<T>.Count;

    public static bool IsSingle
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(T) == typeof(float);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator +(Lanes256<T> a, Lanes256<T> b) => new(a._v + b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator -(Lanes256<T> a, Lanes256<T> b) => new(a._v - b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator *(Lanes256<T> a, Lanes256<T> b) => new(a._v * b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator /(Lanes256<T> a, Lanes256<T> b) => new(a._v / b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Of(double value) =>
        new(
            typeof(T) == typeof(float)
                ? Vector256.Create((float)value).As<float, T>()
                : Vector256.Create(value).As<double, T>()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> MulAdd(Lanes256<T> a, Lanes256<T> b, Lanes256<T> c) =>
        new(
            typeof(T) == typeof(float)
                ? Vector256.FusedMultiplyAdd(a._v.AsSingle(), b._v.AsSingle(), c._v.AsSingle()).As<float, T>()
                : Vector256.FusedMultiplyAdd(a._v.AsDouble(), b._v.AsDouble(), c._v.AsDouble()).As<double, T>()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Sqrt(Lanes256<T> a) => new(Vector256.Sqrt(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Abs(Lanes256<T> a) => new(Vector256.Abs(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Min(Lanes256<T> a, Lanes256<T> b) => new(Vector256.MinNative(a._v, b._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Max(Lanes256<T> a, Lanes256<T> b) => new(Vector256.MaxNative(a._v, b._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> IfLess(Lanes256<T> a, Lanes256<T> b, Lanes256<T> then, Lanes256<T> otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.LessThan(a._v, b._v), then._v, otherwise._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong LessBits(Lanes256<T> a, Lanes256<T> b) =>
        Vector256.LessThan(a._v, b._v).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> RoughLog2(Lanes256<T> a) =>
        new(
            typeof(T) == typeof(float)
                ? ((a._v.AsInt32() >>> 9) | Vector256.Create(512f).AsInt32()).As<int, T>()
                : ((a._v.AsInt64() >>> 12) | Vector256.Create(4096d).AsInt64()).As<long, T>()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> MantissaToExponent(Lanes256<T> a) =>
        new(typeof(T) == typeof(float) ? (a._v.AsInt32() << 23).As<int, T>() : (a._v.AsInt64() << 52).As<long, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Broadcast(T value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Load(ref T source, nint offset) => new(Vector256.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Lanes256<T> a, ref T target, nint offset) => a._v.StoreUnsafe(ref target, (nuint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> LoadDoubles(ref double source, nint offset)
    {
        var lower = Vector256.LoadUnsafe(ref source, (nuint)offset);
        if (typeof(T) == typeof(double))
            return new(lower.As<double, T>());
        var upper = Vector256.LoadUnsafe(ref source, (nuint)(offset + Vector256<double>.Count));
        return new(Vector256.Narrow(lower, upper).As<float, T>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreDoubles(Lanes256<T> a, ref double target, nint offset)
    {
        var lower = typeof(T) == typeof(double) ? a._v.AsDouble() : Vector256.WidenLower(a._v.AsSingle());
        lower.StoreUnsafe(ref target, (nuint)offset);
        if (typeof(T) == typeof(float))
            Vector256.WidenUpper(a._v.AsSingle()).StoreUnsafe(ref target, (nuint)(offset + Vector256<double>.Count));
    }
}
