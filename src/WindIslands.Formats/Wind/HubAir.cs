using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>A series of pressure, temperature or density.</summary>
/// <param name="Values">One for each record of the wind, and NaN for a gap.</param>
/// <param name="Unit">As it is written. Without one, the size of the values tells.</param>
/// <param name="Height">In metres above the ground.</param>
internal sealed record AirSensor(string Title, double[] Values, string? Unit, double Height);

/// <summary>The mean density of the air at the hub, from what a wind file logs beside the wind.</summary>
/// <param name="weights">Of each record, as <see cref="TimeSeries.Weights"/> gives them.</param>
internal sealed class HubAir(Source source, double hubHeight, double[] weights)
{
    // Dry air in J/(kg·K), and the standard atmosphere of ISO 2533: its lapse in K/m, g/(R·lapse), and its sea level.
    private const double GasConstant = 287.058;
    private const double Lapse = 0.0065;
    private const double PressureExponent = 5.25588;
    private const double StandardKelvin = 288.15;
    private const double StandardPascals = 101_325;

    private const double FreezingKelvin = 273.15;

    /// <summary>Below this, air is thin whatever its temperature. It is the mean at 370 m above the sea.</summary>
    private const double ThinPascals = 97_000;

    /// <summary>
    /// The middle half of a barometer's values lie within this ratio. Those of a power called P do not.
    /// </summary>
    private const double WidestPressureSpread = 1.06;

    private const int Decimals = 4;

    private static readonly ValueRange Pascals = new(50_000, 110_000);
    private static readonly ValueRange Kelvin = new(200, 335);
    private static readonly ValueRange Densities = new(0.5, 2);

    /// <summary>Pascals in each, in the order in which they are tried where none is named.</summary>
    private static readonly (string Unit, double Factor)[] PressureUnits =
    [
        ("Pa", 1),
        ("hPa", 100),
        ("kPa", 1000),
        ("atm", StandardPascals),
        ("bar", 100_000),
        ("inHg", 3386.389),
        ("mmHg", 133.3224),
    ];

    /// <summary>In kg/m³: from the density if there is one, else from the pressure and the temperature.</summary>
    /// <returns>Null where they do not tell.</returns>
    public double? Density(AirSensor? density, AirSensor? pressure, AirSensor? temperature)
    {
        if (density is not null && Mean(density, Densities, value => value) is { } logged)
            return Noted(logged * Math.Pow(Cooling(density, StandardKelvin), PressureExponent - 1), density);
        if (pressure is null || MeanPascals(pressure) is not { } pascals)
            return null;
        if (temperature is not null && Mean(temperature, Kelvin, ToKelvin(temperature)) is { } kelvin)
            return Noted(AtHub(kelvin * Cooling(temperature, kelvin)), pressure, temperature);
        if (pressure.Unit is null || pascals > ThinPascals)
            return null;

        source.Assume("air_density", "with the standard atmosphere's temperature, since the file has none");
        var standard = StandardKelvin * Math.Pow(pascals / StandardPascals, 1 / PressureExponent);
        return Noted(AtHub(standard * Cooling(pressure, standard)), pressure);

        double AtHub(double hubKelvin) =>
            pascals * Math.Pow(Cooling(pressure, hubKelvin), PressureExponent) / (GasConstant * hubKelvin);
    }

    private static (double Lower, double Upper) Quartiles(AirSensor sensor, Func<double, bool> isNoCode)
    {
        double[] rising = [.. sensor.Values.Where(isNoCode).DefaultIfEmpty(double.NaN).Order()];
        return (rising[rising.Length / 4], rising[rising.Length * 3 / 4]);
    }

    private static Func<double, double> ToKelvin(AirSensor sensor)
    {
        const double hottestCelsius = 42;
        var upper = Quartiles(sensor, value => value is > -90 and < 999 and not 99.9).Upper;
        var unit = (Units.Spelled(sensor.Unit ?? "") ?? sensor.Unit)?.TrimStart('°').ToUpperInvariant();
        if (unit == "K" || upper > Kelvin.Minimum)
            return kelvin => kelvin;
        return unit == "F" || (unit != "C" && upper > hottestCelsius)
            ? fahrenheit => (fahrenheit - 32) / 1.8 + FreezingKelvin
            : celsius => celsius + FreezingKelvin;
    }

    private double? MeanPascals(AirSensor sensor)
    {
        var (lower, upper) = Quartiles(sensor, value => value is > 0 and not 9999);
        var named = Units.Spelled(sensor.Unit ?? "");
        var (unit, factor) = PressureUnits
            .OrderByDescending(each => each.Unit == named)
            .FirstOrDefault(each => Pascals.Contains(lower * each.Factor));
        return unit is null || upper > WidestPressureSpread * lower
            ? null
            : Mean(sensor, Pascals, value => value * factor);
    }

    /// <summary>The temperature at the hub over that at a sensor.</summary>
    private double Cooling(AirSensor sensor, double kelvin) => 1 - Lapse * (hubHeight - sensor.Height) / kelvin;

    /// <summary>Of the values that air can have, which leaves out error codes.</summary>
    private double? Mean(AirSensor sensor, ValueRange possible, Func<double, double> convert)
    {
        var (sum, total) = (0.0, 0.0);
        foreach (var (value, weight) in sensor.Values.Select(convert).Zip(weights))
        {
            if (possible.Contains(value))
                (sum, total) = (sum + weight * value, total + weight);
        }
        return total > 0 ? sum / total : null;
    }

    private double Noted(double density, params AirSensor[] sensors)
    {
        var rounded = Math.Round(density, Decimals);
        var origins = sensors.Select(sensor => $"'{MessageText.Shorten(sensor.Title)}' at {sensor.Height} m");
        source.Assume("air_density", $"{rounded} kg/m³ at the hub, from {string.Join(" and ", origins)}");
        return rounded;
    }
}
