using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Wakes;

/// <summary>
/// The share of wind speed that the wake of one turbine type takes from a rotor. Each deficit states its equation
/// twice: plainly, and on lanes for the kernels. Kernels call the lane forms of one type's deficit with another's
/// <see cref="WakeLanes{TV}"/>, so whatever differs between types goes into those.
/// </summary>
internal interface IDeficit
{
    /// <summary>The growth k of the wake per metre downwind, where that is one number.</summary>
    double? Expansion { get; }

    /// <summary>The thrust coefficient, if the model prescribes one in place of the turbine's.</summary>
    double? FixedThrust { get; }

    bool NeedsTurbulence { get; }

    /// <summary>
    /// True if the source's state changes the wake's strength alone, and the deficit is proportional to that.
    /// The kernels then share geometry between speeds.
    /// </summary>
    bool ThrustOnlyScales { get; }

    /// <summary>
    /// True if it falls smoothly from its axis, much as a Gaussian does. The search then tabulates it.
    /// </summary>
    bool IsBell { get; }

    /// <summary>True if the deficit jumps as a rotor moves across or along the wake.</summary>
    bool HasSharpEdge { get; }

    double At(WakeSource source, WakeTarget target);

    /// <summary>The radius within which the wake stirs the air.</summary>
    double Radius(WakeSource source, double downwind);

    /// <summary>
    /// Outside this cone a rotor meets under <paramref name="negligible"/> of the deficit on the axis, at any thrust
    /// and turbulence up to the source's.
    /// </summary>
    WakeCone Cone(WakeSource source, double targetRadius, double negligible);

    WakeLanes<TV> Shed<TV>(TV thrust, TV turbulence)
        where TV : struct, ILanes<TV>;

    TV At<TV>(in WakeLanes<TV> wake, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV>;

    /// <summary>The square has a form of its own, since it is often cheaper than the deficit.</summary>
    TV SquaredAt<TV>(in WakeLanes<TV> wake, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV>;

    TV Radius<TV>(in WakeLanes<TV> wake, TV downwind)
        where TV : struct, ILanes<TV>;
}

/// <summary>The places less than HalfWidth + Slope·x from a wake's axis, up to Length downwind.</summary>
internal readonly record struct WakeCone(double HalfWidth, double Slope, double Length = WakeCone.Endless)
{
    /// <summary>Beyond any site, yet finite in single precision.</summary>
    public const double Endless = 1e30;

    public bool Holds(double downwind, double aside) =>
        downwind > 0 && downwind <= Length && aside < HalfWidth + Slope * downwind;

    public WakeCone Union(WakeCone other) =>
        new(Math.Max(HalfWidth, other.HalfWidth), Math.Max(Slope, other.Slope), Math.Max(Length, other.Length));
}
