using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Wakes.RotorAverages;

/// <summary>The share that a rotor meets of the peak of a Gaussian deficit, exp(−r²/2σ²).</summary>
internal interface IBellAverage
{
    /// <summary>How much nearer to the axis than its hub a rotor feels the wake.</summary>
    static abstract double Reach(double targetRadius);

    static abstract double Share(double sigma, WakeTarget target);

    static abstract TV Share<TV>(TV inverseVariance, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV>;

    static abstract TV SquaredShare<TV>(TV inverseVariance, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV>;
}

/// <summary>The bell's value at the hub.</summary>
internal readonly struct BellAtHub : IBellAverage
{
    public static double Reach(double targetRadius) => 0;

    public static double Share(double sigma, WakeTarget target) =>
        Portable.Exp(-target.OffAxis * target.OffAxis / (2 * sigma * sigma));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV Share<TV>(TV inverseVariance, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV> =>
        LaneMath.ExpOfMinus(target.OffAxis * target.OffAxis * TV.Of(0.5) * inverseVariance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV SquaredShare<TV>(TV inverseVariance, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV> => LaneMath.ExpOfMinus(target.OffAxis * target.OffAxis * inverseVariance);
}
