namespace WindIslands.Farm.Noise;

/// <summary>ISO 9613-1, at the pressure of sea level.</summary>
internal static class AirAbsorption
{
    private const double ZeroCelsius = 273.15;
    private const double ReferenceKelvin = 293.15;
    private const double TriplePoint = 273.16;

    /// <param name="humidity">Relative, in per cent.</param>
    public static double DecibelsPerMetre(double hertz, double celsius, double humidity)
    {
        var kelvin = celsius + ZeroCelsius;
        var warmth = kelvin / ReferenceKelvin;
        var vapour = humidity * Portable.Pow(10, 4.6151 - 6.8346 * Portable.Pow(TriplePoint / kelvin, 1.261));

        // The frequencies at which the two gases relax.
        var oxygen = 24 + 40_400 * vapour * (0.02 + vapour) / (0.391 + vapour);
        var nitrogen =
            (9 + 280 * vapour * Portable.Exp(-4.17 * (Portable.Pow(warmth, -1.0 / 3) - 1))) / Math.Sqrt(warmth);

        var squared = hertz * hertz;
        var classical = 1.84e-11 * Math.Sqrt(warmth);
        var byOxygen = 0.01275 * Portable.Exp(-2239.1 / kelvin) / (oxygen + squared / oxygen);
        var byNitrogen = 0.1068 * Portable.Exp(-3352 / kelvin) / (nitrogen + squared / nitrogen);
        return 20 / Portable.Log(10) * squared * (classical + Portable.Pow(warmth, -2.5) * (byOxygen + byNitrogen));
    }
}
