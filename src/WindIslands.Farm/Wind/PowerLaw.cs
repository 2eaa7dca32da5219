namespace WindIslands.Farm.Wind;

/// <summary>The power law of wind shear.</summary>
internal static class PowerLaw
{
    /// <summary>The speed at one height, as a multiple of that at the reference height.</summary>
    public static double SpeedRatio(double height, double referenceHeight, double exponent) =>
        Portable.Pow(height / referenceHeight, exponent);
}
