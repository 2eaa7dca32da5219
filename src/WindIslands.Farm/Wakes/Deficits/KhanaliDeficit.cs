using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes.RotorAverages;

namespace WindIslands.Farm.Wakes.Deficits;

/// <summary>Khanali et al. (2018), equations 3 to 9: a uniform deficit, met by a rotor whose hub is inside it.</summary>
/// <param name="radius">Of the source's rotor.</param>
/// <param name="k">The paper's entrainment constant α, which is also the slope of the wake's edge.</param>
/// <param name="squaresDistance">Equation 3 as printed, with (x/r)² where Jensen has x/r.</param>
/// <param name="startsAtPoint">Equation 8, which tests the bearing from hub to hub alone.</param>
/// <param name="maxDistance">The effective distance, beyond which there is no wake.</param>
internal readonly struct KhanaliDeficit(
    double radius,
    double k,
    bool squaresDistance,
    bool startsAtPoint,
    double maxDistance
) : IDeficit
{
    /// <summary>It gives equations 4 and 5: the wake's first radius r, and its first deficit 2a.</summary>
    private readonly JensenDeficit<TopHatAtHub> _jensen = new(radius, k, startsExpanded: true);

    public double? Expansion => k;

    public double? FixedThrust => null;

    public bool NeedsTurbulence => false;

    public bool ThrustOnlyScales => false;

    public bool IsBell => false;

    public bool HasSharpEdge => true;

    public double At(WakeSource source, WakeTarget target)
    {
        if (target.Downwind > maxDistance || target.OffAxis >= Radius(source, target.Downwind))
            return 0;

        var atRotor = 1 - Math.Sqrt(1 - Math.Min(source.Thrust, 1));
        var radii = target.Downwind / _jensen.Radius(source, downwind: 0);
        return atRotor / Portable.Square(1 + k * (squaresDistance ? radii * radii : radii));
    }

    public double Radius(WakeSource source, double downwind) =>
        startsAtPoint ? k * downwind : _jensen.Radius(source, downwind);

    public WakeCone Cone(WakeSource source, double targetRadius, double negligible) =>
        new(Radius(source, downwind: 0), k, maxDistance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WakeLanes<TV> Shed<TV>(TV thrust, TV turbulence)
        where TV : struct, ILanes<TV> => _jensen.Shed(thrust, turbulence);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV At<TV>(in WakeLanes<TV> wake, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV> => TV.Sqrt(SquaredAt(wake, target));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV SquaredAt<TV>(in WakeLanes<TV> wake, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV>
    {
        var radii = target.Downwind / wake.Width;
        var widening = TV.MulAdd(wake.Growth, squaresDistance ? radii * radii : radii, TV.Of(1));
        var dilution = TV.Of(1) / (widening * widening);
        var squared = wake.Strength * wake.Strength * dilution * dilution;
        return TV.IfLess(target.OffAxis, Radius(wake, target.Downwind), squared, TV.Of(0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV Radius<TV>(in WakeLanes<TV> wake, TV downwind)
        where TV : struct, ILanes<TV> => startsAtPoint ? wake.Growth * downwind : _jensen.Radius(wake, downwind);
}
