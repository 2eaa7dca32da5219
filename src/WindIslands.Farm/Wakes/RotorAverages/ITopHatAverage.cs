using System.Runtime.CompilerServices;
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

/// <summary>All of the deficit if the hub is inside the wake, else none.</summary>
internal readonly struct TopHatAtHub : ITopHatAverage
{
    public static double Reach(double targetRadius) => 0;

    public static double Share(double wakeRadius, WakeTarget target) => target.OffAxis < wakeRadius ? 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV Share<TV>(TV wakeRadius, TV inverseWakeRadius, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV> => TV.IfLess(target.OffAxis, wakeRadius, TV.Of(1), TV.Of(0));
}
