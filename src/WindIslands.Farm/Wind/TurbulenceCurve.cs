namespace WindIslands.Farm.Wind;

/// <summary>Turbulence intensity against wind speed: linear between its points, and level beyond them.</summary>
/// <param name="Speeds">Rising, in m/s.</param>
/// <param name="Intensities">For each, the speed's standard deviation over its mean.</param>
internal sealed record TurbulenceCurve(double[] Speeds, double[] Intensities)
{
    public static TurbulenceCurve Constant(double intensity) => new([0], [intensity]);

    public double At(double speed) => PiecewiseLinear.At(speed, Speeds, Intensities);
}
