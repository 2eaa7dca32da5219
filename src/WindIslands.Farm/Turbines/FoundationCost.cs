namespace WindIslands.Farm.Turbines;

/// <summary>The price of one foundation against the depth of water in metres, in one of two forms.</summary>
/// <param name="Polynomial">Its coefficients, the constant first.</param>
/// <param name="Depths">Rising. Prices are linear between them, and those of the ends hold beyond.</param>
/// <param name="Prices">One for each depth.</param>
internal sealed record FoundationCost(double[]? Polynomial, double[]? Depths = null, double[]? Prices = null)
{
    public bool VariesWithDepth() =>
        Polynomial?.Skip(1).Any(coefficient => coefficient != 0) ?? Prices!.Distinct().Count() > 1;

    public double At(double depth) =>
        Polynomial is null ? PiecewiseLinear.At(depth, Depths!, Prices!) : Horner(depth, Polynomial);

    private static double Horner(double depth, double[] coefficients)
    {
        var price = 0.0;
        for (var power = coefficients.Length - 1; power >= 0; power--)
            price = price * depth + coefficients[power];
        return price;
    }
}
