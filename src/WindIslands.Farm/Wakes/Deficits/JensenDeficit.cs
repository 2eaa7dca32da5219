using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes.RotorAverages;

namespace WindIslands.Farm.Wakes.Deficits;

/// <summary>Jensen (1983) and Katic et al. (1986): a uniform deficit within a circle that widens linearly.</summary>
/// <param name="radius">Of the source's rotor.</param>
/// <param name="k">Growth of the wake's radius per metre.</param>
/// <param name="startsExpanded">Starts the wake at the radius of momentum theory, and not at the rotor's.</param>
/// <param name="maxDistance">Beyond it there is no wake.</param>
internal readonly struct JensenDeficit<TAverage>(
    double radius,
    double k,
    bool startsExpanded = false,
    double maxDistance = WakeCone.Endless
) : IDeficit
    where TAverage : struct, ITopHatAverage
{
    /// <summary>The expanded radius grows without bound as Ct nears 1, so it is taken at this Ct at most.</summary>
    private const double ExpandedThrustLimit = 0.999;

    public double? Expansion => k;

    public double? FixedThrust => null;

    public bool NeedsTurbulence => false;

    public bool ThrustOnlyScales => !startsExpanded;

    public bool IsBell => false;

    public bool HasSharpEdge => TAverage.Reach(radius) == 0 || maxDistance < WakeCone.Endless;

    public double At(WakeSource source, WakeTarget target)
    {
        if (target.Downwind > maxDistance)
            return 0;

        var atRotor = 1 - Math.Sqrt(1 - Math.Min(source.Thrust, 1));
        var wakeRadius = Radius(source, target.Downwind);
        return atRotor * Portable.Square(StartRadius(source.Thrust) / wakeRadius) * TAverage.Share(wakeRadius, target);
    }

    public double Radius(WakeSource source, double downwind) => StartRadius(source.Thrust) + k * downwind;

    public WakeCone Cone(WakeSource source, double targetRadius, double negligible) =>
        new(StartRadius(source.Thrust) + TAverage.Reach(targetRadius), k, maxDistance);

    /// <summary>The strength is the deficit at the rotor, and the width the wake's first radius.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WakeLanes<TV> Shed<TV>(TV thrust, TV turbulence)
        where TV : struct, ILanes<TV>
    {
        var one = TV.Of(1);
        var atRotor = one - TV.Sqrt(one - TV.Min(thrust, one));
        var startRadius = TV.Of(radius);
        if (startsExpanded)
        {
            var root = TV.Sqrt(one - TV.Min(thrust, TV.Of(ExpandedThrustLimit)));
            startRadius *= TV.Sqrt((one + root) / (root + root));
        }
        return new(atRotor, startRadius, TV.Of(k));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV At<TV>(in WakeLanes<TV> wake, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV> => wake.Strength * Dilution(wake, target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV SquaredAt<TV>(in WakeLanes<TV> wake, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV>
    {
        var dilution = Dilution(wake, target);
        return wake.Strength * wake.Strength * dilution * dilution;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV Radius<TV>(in WakeLanes<TV> wake, TV downwind)
        where TV : struct, ILanes<TV> => TV.MulAdd(wake.Growth, downwind, wake.Width);

    /// <summary>The share of the deficit at the source's rotor that the target meets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TV Dilution<TV>(in WakeLanes<TV> wake, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV>
    {
        var wakeRadius = Radius(wake, target.Downwind);
        var inverseRadius = TV.Of(1) / wakeRadius;
        var radiusRatio = wake.Width * inverseRadius;
        return radiusRatio * radiusRatio * TAverage.Share(wakeRadius, inverseRadius, target);
    }

    private double StartRadius(double thrust)
    {
        var induction = (1 - Math.Sqrt(1 - Math.Min(thrust, ExpandedThrustLimit))) / 2;
        return startsExpanded ? radius * Math.Sqrt((1 - induction) / (1 - 2 * induction)) : radius;
    }
}
