using WindIslands.Farm.Settings;

namespace WindIslands.Farm.Yields;

/// <summary>One standard deviation each, as shares. They are taken to be independent, and so are the years.</summary>
/// <param name="Wind">Of the long-term mean speed.</param>
/// <param name="Energy">Of the energy at a given wind.</param>
/// <param name="Yearly">Of one year's mean speed.</param>
internal sealed record Uncertainty(NamedShare[] Wind, NamedShare[] Energy, double Yearly) : IStudyPart
{
    /// <summary>The sensitivity is a central difference, with every speed this share faster and slower.</summary>
    public const double SpeedStep = 0.05;

    // The standard normal distribution's quantiles.
    private const double Z75 = 0.67449;
    private const double Z90 = 1.28155;

    private static readonly int[] Periods = [1, 10, 20];

    public static string Key => "uncertainty";

    /// <summary>σ = √(S²·(Σσ_wind² + σ_year²/N) + Σσ_energy²) and P = P50·(1 − z·σ), as in DTU's WindKit.</summary>
    /// <param name="sensitivity">S: the per cent of energy that one per cent of speed makes.</param>
    public Exceedance[] Exceedances(double p50Mwh, double sensitivity) => Array.ConvertAll(Periods, years =>
        {
            var ofSpeed = SumOfSquares(Wind) + Yearly * Yearly / years;
            var sigma = Math.Sqrt(sensitivity * sensitivity * ofSpeed + SumOfSquares(Energy));
            return new Exceedance(years, Exceeded(Z75), Exceeded(Z90), sigma);

            double Exceeded(double z) => p50Mwh * Math.Max(0, 1 - z * sigma);
        });

    private static double SumOfSquares(NamedShare[] rows) => rows.Sum(row => row.Share * row.Share);
}

/// <summary>The mean yearly energies over some years that are exceeded with 75% and 90% probability.</summary>
/// <param name="Sigma">The standard deviation of that mean, as a share of the P50.</param>
internal sealed record Exceedance(int Years, double P75Mwh, double P90Mwh, double Sigma);
