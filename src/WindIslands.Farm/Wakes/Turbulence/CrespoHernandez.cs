using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes.RotorAverages;

namespace WindIslands.Farm.Wakes.Turbulence;

/// <summary>
/// Crespo and Hernández (1996), as Niayifar and Porté-Agel (2016) use it: ΔI = 0.73·a^0.8325·I^0.0325·(x/D)^−0.32,
/// times the share of the rotor inside the wake.
/// </summary>
internal readonly struct CrespoHernandez : IAddedTurbulence
{
    private const double Factor = 0.73;
    private const double InductionExponent = 0.8325;
    private const double AmbientExponent = 0.0325;
    private const double DistanceExponent = -0.32;

    /// <summary>Stands for zero under a logarithm.</summary>
    private const double Tiny = 1e-20;

    public static bool IsModelled => true;

    public double At(double thrust, double ambient, double sourceDiameter, double wakeRadius, WakeTarget target)
    {
        var induction = (1 - Math.Sqrt(1 - Math.Min(thrust, 1))) / 2;
        var strength = Factor * Portable.Pow(induction, InductionExponent) * Portable.Pow(ambient, AmbientExponent);
        var decay = Portable.Pow(target.Downwind / sourceDiameter, DistanceExponent);
        return strength * decay * CircleOverlap.Share(wakeRadius, target);
    }

    public static double RotorFactor(double sourceDiameter) => Factor * Portable.Pow(sourceDiameter, -DistanceExponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV AmbientFactor<TV>(TV ambient)
        where TV : struct, ILanes<TV> => Power(ambient, AmbientExponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV Strength<TV>(TV thrust)
        where TV : struct, ILanes<TV>
    {
        var one = TV.Of(1);
        return Power((one - TV.Sqrt(one - TV.Min(thrust, one))) * TV.Of(0.5), InductionExponent);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV Decay<TV>(TV downwind)
        where TV : struct, ILanes<TV> => Power(downwind, DistanceExponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV Share<TV>(TV wakeRadius, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV> => CircleOverlap.Share(wakeRadius, TV.Of(1) / wakeRadius, target);

    /// <summary>A segment of depth h holds at most 0.537·h/R of a disc. The rest allows for rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV MostShare<TV>(TV wakeRadius, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV> =>
        TV.MulAdd((wakeRadius - target.OffAxis) * target.InverseRadius, TV.Of(0.54), TV.Of(0.541));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Power<TV>(TV value, double exponent)
        where TV : struct, ILanes<TV> =>
        LaneMath.ExpOfMinus(TV.Of(-exponent) * LaneMath.LogOfRatio(TV.Max(value, TV.Of(Tiny)), TV.Of(1)));
}
