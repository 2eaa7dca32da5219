using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Wakes;

/// <summary>The turbulence intensity that a wake adds at a rotor. Of several wakes, the strongest counts.</summary>
internal interface IAddedTurbulence
{
    static abstract bool IsModelled { get; }

    /// <param name="ambient">The intensity with no wakes.</param>
    double At(double thrust, double ambient, double sourceDiameter, double wakeRadius, WakeTarget target);

    // On lanes it is the product of the five factors below.

    static abstract double RotorFactor(double sourceDiameter);

    static abstract TV AmbientFactor<TV>(TV ambient)
        where TV : struct, ILanes<TV>;

    /// <summary>The factor that depends on the source's thrust.</summary>
    static abstract TV Strength<TV>(TV thrust)
        where TV : struct, ILanes<TV>;

    /// <summary>The factor that depends on the distance alone.</summary>
    static abstract TV Decay<TV>(TV downwind)
        where TV : struct, ILanes<TV>;

    /// <summary>The share of the other factors' product that a rotor meets.</summary>
    static abstract TV Share<TV>(TV wakeRadius, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV>;

    /// <summary>A cheap bound above that share, for a wake that touches the rotor.</summary>
    static abstract TV MostShare<TV>(TV wakeRadius, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV>;
}
