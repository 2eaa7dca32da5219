using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes.RotorAverages;

namespace WindIslands.Farm.Wakes.Deficits;

/// <summary>
/// Ørsted's TurbOPark (Pedersen, Svensson, Poulsen and Nygaard, 2022): a Gaussian wake that widens with the ambient
/// turbulence and with its own, which dies away. It is averaged over the rotor, and has an image under the ground.
/// </summary>
/// <param name="diameter">Of the source's rotor.</param>
/// <param name="widthPerTurbulence">The paper's A: the growth of σ per metre and unit of turbulence intensity.</param>
/// <param name="hasCutoff">Drops a wake whose radius does not touch the rotor, as Ørsted's code does.</param>
internal readonly struct TurbOParkDeficit(double diameter, double widthPerTurbulence, bool hasCutoff) : IDeficit
{
    // Frandsen's turbulence in a wake is 1 / (C1 + C2·x / (D·√Ct)).
    private const double C1 = 1.5;
    private const double C2 = 0.8;

    /// <summary>The first width, in units of √β·D.</summary>
    private const double Epsilon = 0.25;

    /// <summary>Ørsted limits β to 3, which it reaches at this Ct.</summary>
    private const double ThrustLimit = 0.96;

    /// <summary>Stands for no thrust, which would divide by zero. Its wake is nil.</summary>
    private const double LeastThrust = 1e-12;

    /// <summary>σ grows ever more slowly, so any tangent bounds it. This one, in diameters, suits most farms.</summary>
    private const double ConeTangentAt = 30;

    public double? Expansion => null;

    public double? FixedThrust => null;

    public bool NeedsTurbulence => true;

    public bool ThrustOnlyScales => false;

    public bool IsBell => true;

    public bool HasSharpEdge => hasCutoff;

    public double At(WakeSource source, WakeTarget target)
    {
        var sigma = Sigma(source, target.Downwind);
        if (hasCutoff && target.OffAxis >= GaussianProfile.SigmasPerRadius * sigma + target.Radius)
            return 0;
        var image = target with { OffAxis = Math.Sqrt(target.OffAxis * target.OffAxis + 4 * target.HubProduct) };
        var share = double.Hypot(BellOverRotor.Share(sigma, target), BellOverRotor.Share(sigma, image));
        return GaussianProfile.Peak(source.Thrust, diameter, sigma) * share;
    }

    public double Radius(WakeSource source, double downwind) =>
        GaussianProfile.SigmasPerRadius * Sigma(source, downwind);

    public WakeCone Cone(WakeSource source, double targetRadius, double negligible)
    {
        var sigmas = GaussianProfile.SigmasTo(negligible);
        if (hasCutoff)
            sigmas = Math.Min(sigmas, GaussianProfile.SigmasPerRadius);
        var ownTurbulence = 1 / (C1 + C2 * ConeTangentAt / Math.Sqrt(Math.Max(source.Thrust, LeastThrust)));
        var slope = widthPerTurbulence * double.Hypot(source.Turbulence, ownTurbulence);
        var intercept = Sigma(source, ConeTangentAt * diameter) - slope * ConeTangentAt * diameter;
        return new(sigmas * intercept + targetRadius, sigmas * slope);
    }

    /// <summary>
    /// The lanes hold √Ct·D as the strength, the paper's a as the turbulence and b/D as the growth, so that
    /// t = turbulence + growth·x. Then σ = width + (A/C2)·strength·Integral(t).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WakeLanes<TV> Shed<TV>(TV thrust, TV turbulence)
        where TV : struct, ILanes<TV>
    {
        thrust = TV.Max(thrust, TV.Of(LeastThrust));
        var strength = TV.Sqrt(thrust) * TV.Of(diameter);
        var firstT = TV.Of(C1) * turbulence;
        var firstSigma = TV.Of(Epsilon * diameter) * GaussianProfile.RootBeta(TV.Min(thrust, TV.Of(ThrustLimit)));
        var width = firstSigma - TV.Of(widthPerTurbulence / C2) * strength * Integral(firstT);
        return new(strength, width, growth: TV.Of(C2) * turbulence / strength, turbulence: firstT);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV At<TV>(in WakeLanes<TV> wake, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV> => TV.Sqrt(SquaredAt(wake, target));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV SquaredAt<TV>(in WakeLanes<TV> wake, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV>
    {
        var sigma = Sigma(wake, target.Downwind);
        var inverseVariance = TV.Of(1) / (sigma * sigma);
        var peak = GaussianProfile.Peak(wake.Strength * wake.Strength * TV.Of(-1.0 / 8), inverseVariance);

        var squaredOffAxis = target.OffAxis * target.OffAxis;
        var imageOffAxis = TV.MulAdd(TV.Of(4), target.HubProduct, squaredOffAxis);
        var share = BellOverRotor.SharesAt(inverseVariance, target.Radius, squaredOffAxis, imageOffAxis, out var image);
        var squared = peak * peak * TV.MulAdd(share, share, image * image);
        if (!hasCutoff)
            return squared;
        var reach = TV.MulAdd(TV.Of(GaussianProfile.SigmasPerRadius), sigma, target.Radius);
        return TV.IfLess(target.OffAxis, reach, squared, TV.Of(0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV Radius<TV>(in WakeLanes<TV> wake, TV downwind)
        where TV : struct, ILanes<TV> => TV.Of(GaussianProfile.SigmasPerRadius) * Sigma(wake, downwind);

    /// <summary>The integral of √(1 + t²)/t.</summary>
    private static double Integral(double t) => Math.Sqrt(1 + t * t) - Portable.Log((Math.Sqrt(1 + t * t) + 1) / t);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Integral<TV>(TV t)
        where TV : struct, ILanes<TV>
    {
        var root = TV.Sqrt(TV.MulAdd(t, t, TV.Of(1)));
        return root - LaneMath.LogOfRatio(root + TV.Of(1), t);
    }

    private double Sigma(WakeSource source, double downwind)
    {
        var thrust = Math.Max(source.Thrust, LeastThrust);
        var a = C1 * source.Turbulence;
        var b = C2 * source.Turbulence / Math.Sqrt(thrust);
        var widening =
            widthPerTurbulence * source.Turbulence / b * (Integral(a + b * downwind / diameter) - Integral(a));
        return diameter * (Epsilon * GaussianProfile.RootBeta(Math.Min(thrust, ThrustLimit)) + widening);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TV Sigma<TV>(in WakeLanes<TV> wake, TV downwind)
        where TV : struct, ILanes<TV>
    {
        var t = TV.MulAdd(wake.Growth, downwind, wake.Turbulence);
        return TV.MulAdd(TV.Of(widthPerTurbulence / C2) * wake.Strength, Integral(t), wake.Width);
    }
}
