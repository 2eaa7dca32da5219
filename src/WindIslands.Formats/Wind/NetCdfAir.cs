using WindIslands.Formats.Cf;

namespace WindIslands.Formats.Wind;

/// <summary>The mean air density at the hub, from a NetCDF series' own, or from its pressure and temperature.</summary>
internal static class NetCdfAir
{
    /// <summary>Of dry air, in J/(kg·K).</summary>
    private const double GasConstant = 287.058;

    /// <summary>
    /// The standard atmosphere cools by so many kelvin a metre, and its pressure goes as T to this power.
    /// </summary>
    private const double LapseRate = 0.0065;

    private const double PressureExponent = 5.25588;
    private const double FreezingKelvin = 273.15;

    /// <summary>A pressure that is reduced to sea level does not tell that on the site, and is not used.</summary>
    public static double? Density(CfVariable[] all, NetCdfSlice slice, double hubHeight)
    {
        if (Mean(each => each.Is("air_density", "density", "air_density", "rho")) is var (density, _))
            return density;
        var pressure = Mean(each =>
            each.Is("surface_air_pressure", "sp", "ps", "psfc") || each.Is("air_pressure", "pressure", "pres")
        );
        var temperature = Mean(each => each.Is("air_temperature", "t2m", "t2", "tas", "t", "temperature"));
        if ((pressure, temperature) is not (var (p, barometer), var (t, thermometer)))
            return null;

        // On the Earth's surface the units lie far apart: Pa, hPa or kPa, and kelvin or °C.
        var pascals =
            p
            * (
                p > 2000 ? 1
                : p > 200 ? 100
                : 1000
            );
        var kelvin = t > 100 ? t : t + FreezingKelvin;
        return pascals
            * Math.Pow(KelvinAt(hubHeight) / KelvinAt(barometer), PressureExponent)
            / (GasConstant * KelvinAt(hubHeight));

        double KelvinAt(double height) => kelvin - LapseRate * (height - thermometer);

        (double Value, double Height)? Mean(Func<CfVariable, bool> fits)
        {
            var levels = all.Where(each => fits(each) && each.HasData && !each.Dimensions.Contains(each.Name))
                .SelectMany(slice.LevelsOf);
            return
                levels.MinBy(level => Math.Abs((level.Height ?? 0) - hubHeight)) is { } nearest
                && slice.Along(nearest)?.Where(double.IsFinite).ToArray() is [_, ..] values
                ? (values.Average(), nearest.Height ?? 0)
                : null;
        }
    }
}
