using WindIslands.Farm.Energy;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Moves;

/// <summary>The deficit summed across a wake at a typical distance.</summary>
internal static class WakeSize
{
    private const double TypicalDistanceInDiameters = 8;

    // A wake is summed from its axis to four diameters aside.
    private const int StepsAside = 200;
    private const int StepsPerDiameter = 50;

    /// <summary>That of a turbine in one state over that in another.</summary>
    public static double Ratio(TurbineModel turbine, WakeSource source, WakeSource reference)
    {
        const double LeastSize = 1e-12;
        return Of(turbine, source) / Math.Max(Of(turbine, reference), LeastSize);
    }

    private static double Of(TurbineModel turbine, WakeSource source)
    {
        var type = turbine.Type;
        var deficit = turbine.Wake.Deficit;
        var length = deficit.Cone(source, type.Diameter / 2, negligible: 0.5).Length;
        var downwind = Math.Min(TypicalDistanceInDiameters * type.Diameter, length);
        var asides = Enumerable.Range(0, StepsAside).Select(step => (step + 0.5) * type.Diameter / StepsPerDiameter);
        return asides.Sum(aside => deficit.At(source, WakeTarget.Between(type, type, downwind, aside)));
    }
}
