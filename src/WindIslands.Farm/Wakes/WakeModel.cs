using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Wakes;

/// <summary>The wake of one turbine. Each model states its equation twice: plainly, and on lanes for the kernels.</summary>
internal abstract class WakeModel
{
    /// <summary>A turbine is waked only if it stands more than this many metres downwind.</summary>
    public const double MinimumDownwind = 1e-6;

    /// <summary>The growth k of the wake per metre downwind.</summary>
    public abstract double Expansion { get; }

    /// <summary>The thrust coefficient, if the model prescribes one in place of the turbine's.</summary>
    public virtual double? FixedThrust => null;

    /// <summary>
    /// True if thrust changes the wake's strength but not its width, so that the kernels can share geometry between speeds.
    /// </summary>
    public virtual bool ThrustOnlyScales => false;

    /// <summary>
    /// The share of wind speed lost, <paramref name="x"/> metres downwind of a rotor and <paramref name="r"/> to its side.
    /// </summary>
    public abstract double Deficit(double thrust, double x, double r);

    /// <summary>
    /// Outside this cone the deficit is under <paramref name="negligible"/> of that on the axis, at any thrust up to the one
    /// given.
    /// </summary>
    public abstract WakeCone Cone(double thrust, double negligible);

    /// <summary>Hands the model's lane form to a kernel, which is then compiled for it.</summary>
    public abstract TResult Specialise<TV, TResult>(IWakeUser<TV, TResult> user)
        where TV : struct, ILanes<TV>;
}

/// <summary>The points with r &lt; HalfWidth + Slope·x and x ≤ Length.</summary>
internal readonly record struct WakeCone(double HalfWidth, double Slope, double Length = 1e30);

/// <summary>A wake model's equation on lanes, split into what depends on the source alone and what depends on the pair.</summary>
internal interface IWakeLanes<TV>
    where TV : struct, ILanes<TV>
{
    /// <summary>Two numbers that describe a source's wake. A strength of zero means no wake.</summary>
    void Prepare(TV thrust, out TV strength, out TV width);

    /// <summary>For x ≥ 0 and r ≥ 0. Where thrust only scales the wake, it is proportional to the strength.</summary>
    TV SquaredDeficit(TV strength, TV width, TV x, TV r);
}

internal interface IWakeUser<TV, out TResult>
    where TV : struct, ILanes<TV>
{
    TResult Use<TWake>(TWake wake)
        where TWake : struct, IWakeLanes<TV>;
}
