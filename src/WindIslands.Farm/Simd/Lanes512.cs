using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace WindIslands.Farm.Simd;

/// <summary>Forwards to <see cref="Vector512{T}"/> of float or double, since the framework's vectors share no interface.</summary>
internal readonly struct Lanes512<T>(Vector512<T> v) : ILanes<Lanes512<T>, T>
{
    private readonly Vector512<T> _v = v;

    public static int Count => Vector512<T>.Count;

    public static bool IsSingle
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(T) == typeof(float);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator +(Lanes512<T> a, Lanes512<T> b) => new(a._v + b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator -(Lanes512<T> a, Lanes512<T> b) => new(a._v - b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator *(Lanes512<T> a, Lanes512<T> b) => new(a._v * b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator /(Lanes512<T> a, Lanes512<T> b) => new(a._v / b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Of(double value) =>
        new(
            typeof(T) == typeof(float)
                ? Vector512.Create((float)value).As<float, T>()
                : Vector512.Create(value).As<double, T>()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> MulAdd(Lanes512<T> a, Lanes512<T> b, Lanes512<T> c) =>
        new(
            typeof(T) == typeof(float)
                ? Vector512.FusedMultiplyAdd(a._v.AsSingle(), b._v.AsSingle(), c._v.AsSingle()).As<float, T>()
                : Vector512.FusedMultiplyAdd(a._v.AsDouble(), b._v.AsDouble(), c._v.AsDouble()).As<double, T>()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Sqrt(Lanes512<T> a) => new(Vector512.Sqrt(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Abs(Lanes512<T> a) => new(Vector512.Abs(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Min(Lanes512<T> a, Lanes512<T> b) => new(Vector512.MinNative(a._v, b._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Max(Lanes512<T> a, Lanes512<T> b) => new(Vector512.MaxNative(a._v, b._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> IfLess(Lanes512<T> a, Lanes512<T> b, Lanes512<T> then, Lanes512<T> otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a._v, b._v), then._v, otherwise._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong LessBits(Lanes512<T> a, Lanes512<T> b) =>
        Vector512.LessThan(a._v, b._v).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> RoughLog2(Lanes512<T> a) =>
        new(
            typeof(T) == typeof(float)
                ? ((a._v.AsInt32() >>> 9) | Vector512.Create(512f).AsInt32()).As<int, T>()
                : ((a._v.AsInt64() >>> 12) | Vector512.Create(4096d).AsInt64()).As<long, T>()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> MantissaToExponent(Lanes512<T> a) =>
        new(typeof(T) == typeof(float) ? (a._v.AsInt32() << 23).As<int, T>() : (a._v.AsInt64() << 52).As<long, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Broadcast(T value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Load(ref T source, nint offset) => new(Vector512.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Lanes512<T> a, ref T target, nint offset) => a._v.StoreUnsafe(ref target, (nuint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> LoadDoubles(ref double source, nint offset)
    {
        var lower = Vector512.LoadUnsafe(ref source, (nuint)offset);
        if (typeof(T) == typeof(double))
            return new(lower.As<double, T>());
        var upper = Vector512.LoadUnsafe(ref source, (nuint)(offset + Vector512<double>.Count));
        return new(Vector512.Narrow(lower, upper).As<float, T>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreDoubles(Lanes512<T> a, ref double target, nint offset)
    {
        var lower = typeof(T) == typeof(double) ? a._v.AsDouble() : Vector512.WidenLower(a._v.AsSingle());
        lower.StoreUnsafe(ref target, (nuint)offset);
        if (typeof(T) == typeof(float))
            Vector512.WidenUpper(a._v.AsSingle()).StoreUnsafe(ref target, (nuint)(offset + Vector512<double>.Count));
    }
}
