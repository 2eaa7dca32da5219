using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes.RotorAverages;

namespace WindIslands.Farm.Wakes.Deficits;

/// <summary>Bastankhah and Porté-Agel (2014): a Gaussian deficit of width σ = k·x + ε·√β·D.</summary>
/// <param name="diameter">Of the source's rotor.</param>
/// <param name="k">Growth of σ per metre, in air without turbulence.</param>
/// <param name="kPerTurbulence">What each unit of the source's turbulence intensity adds to that.</param>
/// <param name="epsilon">The first width, in units of √β·D.</param>
/// <param name="fixedThrust">A thrust coefficient in place of the turbine's.</param>
internal readonly struct BastankhahDeficit<TAverage>(
    double diameter,
    double k,
    double kPerTurbulence = 0,
    double epsilon = 0.2,
    double? fixedThrust = null
) : IDeficit
    where TAverage : struct, IBellAverage
{
    /// <summary>β is taken at this Ct at most, as in PyWake.</summary>
    private const double ThrustLimit = 0.899;

    private readonly double _strengthPerThrust = -diameter * diameter / 8;
    private readonly double _widthPerRootBeta = epsilon * diameter;

    public double? Expansion => NeedsTurbulence ? null : k;

    public double? FixedThrust => fixedThrust;

    public bool NeedsTurbulence => kPerTurbulence != 0;

    public bool ThrustOnlyScales => false;

    public bool IsBell => true;

    public bool HasSharpEdge => false;

    public double At(WakeSource source, WakeTarget target)
    {
        var sigma = Sigma(source, target.Downwind);
        return GaussianProfile.Peak(source.Thrust, diameter, sigma) * TAverage.Share(sigma, target);
    }

    public double Radius(WakeSource source, double downwind) =>
        GaussianProfile.SigmasPerRadius * Sigma(source, downwind);

    public WakeCone Cone(WakeSource source, double targetRadius, double negligible)
    {
        var sigmas = GaussianProfile.SigmasTo(negligible);
        return new(sigmas * Sigma(source, 0) + TAverage.Reach(targetRadius), sigmas * Growth(source));
    }

    /// <summary>The strength is −Ct·D²/8, and the width σ at the rotor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WakeLanes<TV> Shed<TV>(TV thrust, TV turbulence)
        where TV : struct, ILanes<TV> =>
        new(
            strength: thrust * TV.Of(_strengthPerThrust),
            width: TV.Of(_widthPerRootBeta) * GaussianProfile.RootBeta(TV.Min(thrust, TV.Of(ThrustLimit))),
            growth: TV.MulAdd(TV.Of(kPerTurbulence), turbulence, TV.Of(k))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV At<TV>(in WakeLanes<TV> wake, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV>
    {
        var inverseVariance = InverseVariance(wake, target.Downwind);
        return GaussianProfile.Peak(wake.Strength, inverseVariance) * TAverage.Share(inverseVariance, target);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV SquaredAt<TV>(in WakeLanes<TV> wake, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV>
    {
        var inverseVariance = InverseVariance(wake, target.Downwind);
        var peak = GaussianProfile.Peak(wake.Strength, inverseVariance);
        return peak * peak * TAverage.SquaredShare(inverseVariance, target);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV Radius<TV>(in WakeLanes<TV> wake, TV downwind)
        where TV : struct, ILanes<TV> =>
        TV.Of(GaussianProfile.SigmasPerRadius) * TV.MulAdd(wake.Growth, downwind, wake.Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV InverseVariance<TV>(in WakeLanes<TV> wake, TV downwind)
        where TV : struct, ILanes<TV>
    {
        var sigma = TV.MulAdd(wake.Growth, downwind, wake.Width);
        return TV.Of(1) / (sigma * sigma);
    }

    private double Growth(WakeSource source) => k + kPerTurbulence * source.Turbulence;

    private double Sigma(WakeSource source, double downwind) =>
        Growth(source) * downwind + epsilon * GaussianProfile.RootBeta(Math.Min(source.Thrust, ThrustLimit)) * diameter;
}
