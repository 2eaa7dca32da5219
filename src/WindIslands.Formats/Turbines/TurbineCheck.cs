using WindIslands.Farm.Turbines;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Turbines;

/// <summary>Refuses a turbine that cannot be, and warns of one that is unlikely.</summary>
internal static class TurbineCheck
{
    /// <summary>A power curve that ends below this many m/s looks cut off.</summary>
    private const double LowestCutOut = 15;

    /// <summary>Above this share of its peak power, a turbine must have thrust.</summary>
    private const double ProducingShare = 0.01;

    /// <summary>Rated watts per square metre of rotor. Real turbines have 150 to 650.</summary>
    private static readonly ValueRange PlausibleSpecificPower = new(50, 1500);

    public static bool IsPlausibleRating(double kw, double diameter)
    {
        var sweptArea = Math.PI * diameter * diameter / 4;
        return PlausibleSpecificPower.Contains(kw * Units.WattsPerKilowatt / sweptArea);
    }

    public static void RefuseImpossible(TurbineType turbine, FaultFactory fault)
    {
        if (!ValidRanges.RotorDiameter.Contains(turbine.Diameter) || !ValidRanges.Height.Contains(turbine.HubHeight))
            throw fault(
                $"a rotor of {turbine.Diameter} m on a hub of {turbine.HubHeight} m is impossible. Give both in metres."
            );
        if (turbine.Power.Peak() <= 0)
            throw fault("the power is zero at every speed. Check the power curve.");
        var thrust = turbine.Thrust.Peak();
        if (thrust > ValidRanges.ThrustCoefficient.Maximum)
            throw fault($"Ct reaches {thrust:G4}. Give the thrust coefficient, which is near 0.8, not the force.");
    }

    public static IEnumerable<string> Warnings(TurbineType turbine)
    {
        var power = turbine.Power;
        var peak = power.Peak();
        var diameter = turbine.Diameter;

        // Only a curve that levels off has a rating: the cubes of some papers rise without end.
        var hasRating = power.Knots.Length > 2;
        if (hasRating && !IsPlausibleRating(peak, diameter))
        {
            yield return $"{peak:G6} kW is implausible on a {diameter} m rotor. "
                + "Check the diameter and the unit of power.";
        }
        if (turbine.HubHeight < diameter / 2)
            yield return $"a {diameter} m rotor on a {turbine.HubHeight} m hub would strike the ground. Check both.";
        if (power.Knots[^1] < LowestCutOut)
            yield return $"the power curve ends at {power.Knots[^1]} m/s, and is zero above. Is the file cut off?";
        if (power.Knots.Any(speed => power.At(speed) > ProducingShare * peak && turbine.Thrust.At(speed) == 0))
            yield return "Ct is zero or missing at some speeds at which it produces, so it casts no wake there.";
    }
}
