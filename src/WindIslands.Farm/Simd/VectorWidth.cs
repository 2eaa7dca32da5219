using System.Numerics;
using System.Runtime.Intrinsics;

namespace WindIslands.Farm.Simd;

internal enum VectorWidth
{
    Scalar,
    Bits128,
    Bits256,
    Bits512,
}

/// <summary>Makes something for one type of lanes, chosen at run time.</summary>
internal interface ILanesUser<T, out TResult>
{
    TResult Use<TV>()
        where TV : struct, ILanes<TV, T>;
}

internal static class VectorWidths
{
    /// <summary>Names a width to use even where the processor lacks it, so that any machine can compare them.</summary>
    public const string Variable = "WINDISLANDS_VECTOR_BITS";

    public static VectorWidth InUse { get; } =
        Environment.GetEnvironmentVariable(Variable) switch
        {
            "512" => VectorWidth.Bits512,
            "256" => VectorWidth.Bits256,
            "128" => VectorWidth.Bits128,
            _ => Widest,
        };

    private static VectorWidth Widest =>
        Vector512.IsHardwareAccelerated ? VectorWidth.Bits512
        : Vector256.IsHardwareAccelerated ? VectorWidth.Bits256
        : Vector128.IsHardwareAccelerated ? VectorWidth.Bits128
        : VectorWidth.Scalar;

    public static TResult Specialise<T, TResult>(this VectorWidth width, ILanesUser<T, TResult> user)
        where T : struct, IFloatingPointIeee754<T> =>
        width switch
        {
            VectorWidth.Bits512 => user.Use<Lanes512<T>>(),
            VectorWidth.Bits256 => user.Use<Lanes256<T>>(),
            VectorWidth.Bits128 => user.Use<Lanes128<T>>(),
            _ => user.Use<OneLane<T>>(),
        };
}
