using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Wakes.Deficits;

/// <summary>What all Gaussian wakes share, after Bastankhah and Porté-Agel (2014).</summary>
internal static class GaussianProfile
{
    /// <summary>A Gaussian wake counts as this many σ in radius.</summary>
    public const double SigmasPerRadius = 2;

    /// <summary>The deficit on the axis that conserves momentum in a wake of this width.</summary>
    public static double Peak(double thrust, double diameter, double sigma) =>
        1 - Math.Sqrt(1 - Math.Min(1, thrust * diameter * diameter / (8 * sigma * sigma)));

    /// <param name="strength">−Ct·D²/8.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV Peak<TV>(TV strength, TV inverseVariance)
        where TV : struct, ILanes<TV> =>
        TV.Of(1) - TV.Sqrt(TV.Max(TV.MulAdd(strength, inverseVariance, TV.Of(1)), TV.Of(0)));

    /// <summary>√β, where β is the wake's first area over the rotor's. It has no bound as Ct nears 1.</summary>
    public static double RootBeta(double thrust)
    {
        var root = Math.Sqrt(1 - thrust);
        return Math.Sqrt((1 + root) / (2 * root));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV RootBeta<TV>(TV thrust)
        where TV : struct, ILanes<TV> => TV.Sqrt(TV.Of(0.5) / TV.Sqrt(TV.Of(1) - thrust) + TV.Of(0.5));

    /// <summary>How many σ from the axis the bell has fallen to a share of its peak.</summary>
    public static double SigmasTo(double share) => Math.Sqrt(-2 * Portable.Log(share));
}
