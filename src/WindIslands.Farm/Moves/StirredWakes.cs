using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Moves;

/// <summary>
/// The guide's corrections for wakes that add turbulence. A turbine in such a wake casts a weaker one of its own, which
/// no sum over pairs can follow. Near wakes are given more weight and far ones less, and their sum levels off. The
/// figures are empirical: a moderate choice among fits to the exact gains of moves on three farms.
/// </summary>
internal static class StirredWakes
{
    private const double TurbulenceShare = 0.8;
    private const double Gain = 1.2;
    private const double Levelling = 1.5;
    private const double DistanceExponent = -0.15;
    private const double NeutralDiameters = 10;

    /// <summary>The intensity at which the guide sheds every wake.</summary>
    public static double Turbulence(WakeModel wake, double ambient) =>
        wake.AddsTurbulence ? TurbulenceShare * ambient : ambient;

    /// <summary>The factor on one pair's deficit.</summary>
    public static double Weight(WakeModel wake, double diametersDownwind) =>
        wake.AddsTurbulence ? Portable.Pow(Math.Max(diametersDownwind, 1) / NeutralDiameters, DistanceExponent) : 1;

    /// <summary>The deficit that a sum of them stands for.</summary>
    public static double Total(WakeModel wake, double sum) =>
        wake.AddsTurbulence ? Gain * sum / (1 + Levelling * sum) : sum;
}
