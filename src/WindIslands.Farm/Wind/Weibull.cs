namespace WindIslands.Farm.Wind;

/// <param name="Scale">A, in m/s.</param>
/// <param name="Shape">k.</param>
internal readonly record struct Weibull(double Scale, double Shape)
{
    /// <summary>The probability of a speed above this one.</summary>
    public double Above(double speed) => speed <= 0 ? 1 : Math.Exp(-Math.Pow(speed / Scale, Shape));

    public double Between(double low, double high) => Above(low) - Above(high);

    /// <summary>The speed that is exceeded with this probability.</summary>
    public double Exceeded(double probability) => Scale * Math.Pow(-Math.Log(probability), 1 / Shape);
}
