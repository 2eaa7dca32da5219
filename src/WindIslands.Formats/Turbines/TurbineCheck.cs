using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>Refuses a turbine that cannot be, and warns of one that is only unusual.</summary>
internal sealed class TurbineCheck(string key, YamlValue settings, Reading reading)
{
    public const string Key = "check";
    public const string ConstantThrust = "a constant thrust coefficient: wakes cannot be worked out without one";

    /// <summary>No rotor takes more than this share of the power in the wind.</summary>
    public const double BetzLimit = 16.0 / 27;

    /// <summary>Above this share of its peak power, a turbine must have thrust.</summary>
    private const double ProducingShare = 0.01;

    /// <summary>Below this share of its peak, a curve's rounding and scatter are too great to judge it by.</summary>
    private const double TellingShare = 0.1;

    /// <summary>A stall turbine's power sags in high winds, but not below this share of that on either side.</summary>
    private const double DeepestSag = 0.75;

    /// <summary>Rated watts per square metre of rotor. Real turbines have 150 to 650.</summary>
    private static readonly ValueRange PlausibleSpecificPower = new(50, 1500);

    public static bool IsPlausibleRating(double kw, double diameter) =>
        PlausibleSpecificPower.Contains(kw * Units.WattsPerKilowatt / SweptArea(diameter));

    public static double KwInWind(double speed, double diameter, double density) =>
        0.5 * density * SweptArea(diameter) * Math.Pow(speed, 3) / Units.WattsPerKilowatt;

    /// <summary>Names the file that the curves came from, if any.</summary>
    public static InputException Fault(YamlValue settings, string cause) =>
        settings["file"] is { } file && settings["power"] is null
            ? file.NamedFile().Fault(cause)
            : settings.Fault(cause);

    /// <summary>Checks as much of it as is known.</summary>
    /// <param name="density">That which its curves are for.</param>
    public void Run(TurbineData turbine, double density)
    {
        RefuseImpossible(turbine);
        if (turbine.Power is not { } power || settings[Key]?.Text == "none")
            return;

        if (DipIn(power) is { } dip)
            Refuse(
                $"its power falls to {power.At(dip) / power.Peak():0%} of its peak at {dip} m/s, and "
                    + "rises again. Correct that row."
            );
        if (turbine.Thrust is { } thrust && WithoutThrust(power, thrust) is [var first, ..] speeds)
            Refuse(
                "Ct is zero or missing at "
                    + $"{(speeds is [_] ? $"{first}" : $"{first} to {speeds[^1]}")} m/s, where it produces, so it "
                    + $"would cast no wake there. Fill it in, or set {key}.ct to a constant."
            );
        if (turbine is { Diameter: { } diameter, IsUnscaled: false })
            CheckSize(power, diameter, Math.Max(density, AirDensity.Standard));
        if (turbine.HubHeight < turbine.Diameter / 2)
            reading.Warn(
                key,
                $"a {turbine.Diameter} m rotor on a {turbine.HubHeight} m hub would strike the ground. Check both."
            );
    }

    private static double SweptArea(double diameter) => Math.PI * diameter * diameter / 4;

    private static double[] WithoutThrust(Curve power, Curve thrust)
    {
        var least = ProducingShare * power.Peak();
        return
        [
            .. power.Knots.Union(thrust.Knots).Where(speed => power.At(speed) > least && thrust.At(speed) == 0).Order(),
        ];
    }

    private static CurvePoint HighestCp(Curve power, double diameter, double density)
    {
        var least = TellingShare * power.Peak();
        return power
            .Knots.Where(speed => power.At(speed) >= least)
            .Select(speed => new CurvePoint(speed, power.At(speed) / KwInWind(speed, diameter, density)))
            .MaxBy(cp => cp.Value)!;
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

    private void RefuseImpossible(TurbineData turbine)
    {
        if (turbine.Diameter is { } diameter && !ValidRanges.RotorDiameter.Contains(diameter))
            throw Fault(settings, $"a rotor of {diameter} m is impossible. Give it in metres.")
                .SettledBy($"{key}.diameter", "126");
        if (turbine.HubHeight is { } height && !ValidRanges.Height.Contains(height))
            throw Fault(settings, $"a hub of {height} m is impossible. Give it in metres.")
                .SettledBy($"{key}.hub_height", "100");
        if (turbine.Power?.Peak() <= 0)
            throw Fault(settings, "the power is zero at every speed. Check the power curve.");
        if (turbine.Thrust?.Peak() is { } thrust && thrust > ValidRanges.ThrustCoefficient.Maximum)
            throw Fault(
                settings,
                $"Ct reaches {thrust:G4}. Give the thrust coefficient, which is near 0.8, not the force."
            );
    }

    private void CheckSize(Curve power, double diameter, double density)
    {
        var peak = power.Peak();
        if (HighestCp(power, diameter, density) is { Value: > BetzLimit } cp)
        {
            Refuse(
                $"its power at {cp.Speed} m/s needs a Cp of {cp.Value:0.00} on a {diameter} m rotor, beyond the Betz "
                    + $"limit of {BetzLimit:0.000}. Correct {key}.diameter, or the curve's column or unit."
            );
        }
        else if (power.LevelsOff() && !IsPlausibleRating(peak, diameter))
        {
            var cause = $"{peak:G6} kW is implausible on a {diameter} m rotor.";
            var isUnitNamed = (settings["unit"] ?? settings["power"]) is not null;
            if (!isUnitNamed && IsPlausibleRating(peak * Units.WattsPerKilowatt, diameter))
                Refuse(
                    $"{cause} A thousand times that would suit it: correct the unit of power, or name "
                        + $"it with {key}.unit."
                );
            else
                reading.Warn(key, $"{cause} Check the diameter and the unit of power.");
        }
    }

    private void Refuse(string cause) =>
        reading.Refuse(Fault(settings, $"{cause} If it is right as it is, say so.").SettledBy($"{key}.{Key}", "none"));
}
