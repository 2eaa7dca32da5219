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

    /// <summary>No rotor takes more than this share of the power in the wind.</summary>
    public const double BetzLimit = 16.0 / 27;

    /// <summary>Below this share of its peak, a curve's rounding and scatter are too great to judge it by.</summary>
    private const double TellingShare = 0.1;

    /// <summary>A stall turbine's power sags in high winds, but not below this share of that on either side.</summary>
    private const double DeepestSag = 0.75;

    /// <summary>Rated watts per square metre of rotor. Real turbines have 150 to 650.</summary>
    private static readonly ValueRange PlausibleSpecificPower = new(50, 1500);

    public static bool IsPlausibleRating(double kw, double diameter)
    {
        var sweptArea = Math.PI * diameter * diameter / 4;
        return PlausibleSpecificPower.Contains(kw * Units.WattsPerKilowatt / sweptArea);
    }

    public static double KwInWind(double speed, double diameter, double density) =>
        0.5 * density * (Math.PI * diameter * diameter / 4) * Math.Pow(speed, 3) / Units.WattsPerKilowatt;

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
        if (hasRating && HighestCp(turbine) is { Value: > BetzLimit } cp)
        {
            yield return $"its power at {cp.Speed} m/s needs a Cp of {cp.Value:0.00} on a {diameter} m rotor, "
                + $"beyond the Betz limit of {BetzLimit:0.000}. "
                + "Check the diameter, and the curve's column and unit.";
        }
        if (DipIn(power) is { } dip)
            yield return $"its power falls to {power.At(dip):0.#} kW at {dip} m/s, and rises again. Check that row.";
        if (turbine.HubHeight < diameter / 2)
            yield return $"a {diameter} m rotor on a {turbine.HubHeight} m hub would strike the ground. Check both.";
        if (power.Knots[^1] < LowestCutOut)
            yield return $"the power curve ends at {power.Knots[^1]} m/s, and is zero above. Is the file cut off?";
        if (power.Knots.Any(speed => power.At(speed) > ProducingShare * peak && turbine.Thrust.At(speed) == 0))
            yield return "Ct is zero or missing at some speeds at which it produces, so it casts no wake there.";
    }

    private static CurvePoint HighestCp(TurbineType turbine)
    {
        var power = turbine.Power;
        var least = TellingShare * power.Peak();
        return power
            .Knots.Where(speed => power.At(speed) >= least)
            .Select(speed => new CurvePoint(
                speed,
                power.At(speed) / KwInWind(speed, turbine.Diameter, AirDensity.Standard)
            ))
            .MaxBy(cp => cp.Value);
    }

    /// <summary>The first speed at which the power is well below that at a lower speed and at a higher one.</summary>
    private static double? DipIn(Curve power)
    {
        var values = Array.ConvertAll(power.Knots, power.At);
        var least = ProducingShare * values.Max();
        for (var i = 1; i + 1 < values.Length; i++)
        {
            if (values[i] >= values[i - 1])
                continue;
            var around = Math.Min(values.Take(i).Max(), values.Skip(i + 1).Max());
            if (around > least && values[i] < DeepestSag * around)
                return power.Knots[i];
        }
        return null;
    }
}
