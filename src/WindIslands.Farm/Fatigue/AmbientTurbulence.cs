using WindIslands.Farm.Settings;
using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Fatigue;

/// <summary>The standard deviation of the ambient intensity, against wind speed.</summary>
internal sealed record TurbulenceDeviation(TurbulenceCurve Curve) : IStudyPart
{
    public static string Key => "turbulence_deviation";
}

/// <summary>The turbulence of the wind without any wake.</summary>
internal sealed record AmbientTurbulence(TurbulenceCurve Mean, TurbulenceCurve? Deviation)
{
    /// <summary>
    /// The intensity that nine records in ten stay under (IEC 61400-1, 11.9). Without a deviation, it stands to the
    /// mean as in the standard's own classes.
    /// </summary>
    public double Representative(double speed) =>
        Deviation is null
            ? Mean.At(speed) * (0.75 * speed + 5.6) / (0.75 * speed + 3.8)
            : Mean.At(speed) + 1.28 * Deviation.At(speed);
}
