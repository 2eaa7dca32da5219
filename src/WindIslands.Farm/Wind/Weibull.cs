namespace WindIslands.Farm.Wind;

/// <param name="Scale">A, in m/s.</param>
/// <param name="Shape">k.</param>
internal readonly record struct Weibull(double Scale, double Shape)
{
    /// <summary>The probability of a speed above this one.</summary>
    public double Above(double speed) => speed <= 0 ? 1 : Portable.Exp(-Portable.Pow(speed / Scale, Shape));

    public double Between(double low, double high) => Above(low) - Above(high);

    /// <summary>A·Γ(1 + 1/k).</summary>
    public double Mean() => Scale * Gamma(1 + 1 / Shape);

    /// <summary>The speed that is exceeded with this probability.</summary>
    public double Exceeded(double probability) => Scale * Portable.Pow(-Portable.Log(probability), 1 / Shape);

    /// <summary>Stirling's series, from an argument raised until that is good to 1e-10.</summary>
    private static double Gamma(double x)
    {
        var divisor = 1.0;
        for (; x < 10; x++)
            divisor *= x;
        var correction = (1.0 / 12 - (1.0 / 360 - 1.0 / (1260 * x * x)) / (x * x)) / x;
        return Math.Sqrt(Math.Tau / x) * Portable.Exp(x * Portable.Log(x) - x + correction) / divisor;
    }
}
