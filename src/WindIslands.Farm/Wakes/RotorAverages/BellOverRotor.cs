using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Wakes.RotorAverages;

/// <summary>
/// The bell's mean over the rotor's disc. With u = r²/2σ² and v = R²/2σ² it is Σ cₘ·(e₀ + … + eₘ), where c₀ = exp(−v),
/// cₘ = cₘ₋₁·v/(m + 1), e₀ = exp(−u) and eₘ = eₘ₋₁·u/m. No term is negative, so nothing cancels.
/// </summary>
internal readonly struct BellOverRotor : IBellAverage
{
    private const double PlainTolerance = 1e-13;
    private const double DoubleTolerance = 1e-9;
    private const double SingleTolerance = 1e-6;

    /// <summary>A share is held above this, so that its square is no slow subnormal number.</summary>
    private const double LeastShare = 1e-10;

    public static double Reach(double targetRadius) => targetRadius;

    public static double Share(double sigma, WakeTarget target)
    {
        var u = target.OffAxis * target.OffAxis / (2 * sigma * sigma);
        var v = target.Radius * target.Radius / (2 * sigma * sigma);
        var c = Portable.Exp(-v);
        var e = Portable.Exp(-u);
        var sumOfE = e;
        var share = c * sumOfE;
        for (var m = 1; m <= v || c >= PlainTolerance; m++)
        {
            c *= v / (m + 1);
            e *= u / m;
            sumOfE += e;
            share += c * sumOfE;
        }
        return share;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV Share<TV>(TV inverseVariance, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV>
    {
        var squaredOffAxis = target.OffAxis * target.OffAxis;
        return SharesAt(inverseVariance, target.Radius, squaredOffAxis, squaredOffAxis, out _);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV SquaredShare<TV>(TV inverseVariance, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV>
    {
        var share = Share(inverseVariance, target);
        return share * share;
    }

    /// <summary>The shares of two bells of one width, which have half their terms in common.</summary>
    /// <remarks>Kept out of line, since the compiler stops inlining in a method of this size.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static TV SharesAt<TV>(
        TV inverseVariance,
        TV radius,
        TV squaredOffAxis,
        TV otherSquaredOffAxis,
        out TV otherShare
    )
        where TV : struct, ILanes<TV>
    {
        var scale = inverseVariance * TV.Of(0.5);
        var v = radius * radius * scale;
        var u = TV.Min(squaredOffAxis * scale, LaneMath.LargestWideExponent<TV>());
        var otherU = TV.Min(otherSquaredOffAxis * scale, LaneMath.LargestWideExponent<TV>());

        var c = LaneMath.WideExpOfMinus(v);
        var e = LaneMath.WideExpOfMinus(u);
        var otherE = LaneMath.WideExpOfMinus(otherU);
        var sumOfE = e;
        var otherSumOfE = otherE;
        var share = c * e;
        otherShare = c * otherE;
        var inverse = TV.Of(1);

        // The terms rise before they fall, so a small first one is no reason to stop.
        var least = TV.Min(c, TV.Of(TV.IsSingle ? SingleTolerance : DoubleTolerance));
        var zero = TV.Of(0);
        for (var m = 1.0; ; m++)
        {
            // Each lane stops by itself, so that its share does not depend on the lanes beside it.
            c = TV.IfLess(c, least, zero, c);
            if (TV.LessBits(zero, c) == 0)
                break;

            e *= u * inverse;
            otherE *= otherU * inverse;
            inverse = TV.Of(1 / (m + 1));
            c *= v * inverse;
            sumOfE += e;
            otherSumOfE += otherE;
            share = TV.MulAdd(c, sumOfE, share);
            otherShare = TV.MulAdd(c, otherSumOfE, otherShare);
        }
        otherShare = TV.Max(otherShare, TV.Of(LeastShare));
        return TV.Max(share, TV.Of(LeastShare));
    }
}
