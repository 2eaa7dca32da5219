using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Wakes.Turbulence;

/// <summary>Every rotor meets the ambient turbulence.</summary>
internal readonly struct NoAddedTurbulence : IAddedTurbulence
{
    public static bool IsModelled => false;

    public double At(double thrust, double ambient, double sourceDiameter, double wakeRadius, WakeTarget target) => 0;

    public static double RotorFactor(double sourceDiameter) => 0;

    public static TV AmbientFactor<TV>(TV ambient)
        where TV : struct, ILanes<TV> => default;

    public static TV Strength<TV>(TV thrust)
        where TV : struct, ILanes<TV> => TV.Of(0);

    public static TV Decay<TV>(TV downwind)
        where TV : struct, ILanes<TV> => TV.Of(0);

    public static TV Share<TV>(TV wakeRadius, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV> => TV.Of(0);

    public static TV MostShare<TV>(TV wakeRadius, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV> => TV.Of(0);
}
