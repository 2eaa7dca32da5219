using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>Takes a turbine's curves from the air that they were made for to the air that it stands in.</summary>
internal static class AirDensity
{
    /// <summary>In kg/m³, at sea level and 15 °C.</summary>
    public const double Standard = 1.225;

    public const string Key = "air_density";
    public const string CurveKey = "curve_density";

    public static ValueRange Range { get; } = new(0.5, 2);

    /// <summary>The study's, else the wind's. Null where neither tells it.</summary>
    public static double? AtSite(string key, YamlValue settings, double? ofWind, Reading reading)
    {
        var density = settings[Key]?.Number() ?? ofWind;
        if (density is null || Range.Contains(density.Value))
            return density;
        reading.Refuse(
            settings
                .Fault(
                    $"the wind's file gives an air density of {density:G4} kg/m³, which no air has. State the site's."
                )
                .SettledBy($"{key}.{Key}", $"{Standard}")
        );
        return null;
    }

    /// <summary>
    /// As for a pitch-regulated turbine, by IEC 61400-12-1: each speed times (ρ_curve/ρ)^⅓. A Cp curve that shows no
    /// such regulation holds as it is in any air.
    /// </summary>
    /// <param name="own">The density that the curves are for.</param>
    /// <param name="air">The site's. Where it is unknown, the curves are taken as made for the site.</param>
    public static TurbineData InAir(TurbineData data, double own, double? air, Action<string> assume)
    {
        if (air is not { } density || density == own)
        {
            assume($"{own} kg/m³, which the curves are for");
            return data;
        }
        var power = data.Power!;
        if (data.IsOfCp && !power.LevelsOff())
        {
            assume($"{density:0.####} kg/m³, with power from the Cp curve");
            return data with { Power = power.Times(density / own) };
        }

        var factor = Math.Cbrt(own / density);
        var cutOut = power.LastProducing();
        assume(
            $"{density:0.####} kg/m³: the curves for {own} have their speeds × {factor:0.####}, and their cut-out kept"
        );
        return data with { Power = Moved(power), Thrust = data.Thrust is { } thrust ? Moved(thrust) : null };

        Curve Moved(Curve curve)
        {
            var end = Math.Min(cutOut, curve.Knots[^1]);
            if (curve.Knots[0] * Math.Max(1, factor) >= end)
                return curve;
            double[] beyond = [.. curve.Knots.Where(speed => speed > end)];
            return curve.Until(end).Stretched(factor).Until(end).Then(beyond, curve.At);
        }
    }
}
