using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Wakes.RotorAverages;

/// <summary>The share that a rotor meets of a deficit that is uniform within a circle.</summary>
internal interface ITopHatAverage
{
    /// <summary>How far beyond the wake's edge a rotor is still touched.</summary>
    static abstract double Reach(double targetRadius);

    static abstract double Share(double wakeRadius, WakeTarget target);

    static abstract TV Share<TV>(TV wakeRadius, TV inverseWakeRadius, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV>;
}
