using WindIslands.Farm.Moves;

namespace WindIslands.Cli.Papers;

/// <summary>The polynomial of third order that comes closest to some points, by least squares.</summary>
internal sealed class CubicFit
{
    private const int Terms = 4;

    private readonly double _centre;
    private readonly double[] _coefficients;

    public CubicFit(double[] xs, double[] ys)
    {
        _centre = xs.Average();
        var powers = Enumerable.Range(0, Terms).Select(power => Array.ConvertAll(xs, x => Term(x, power)));
        var leastSquares = new LeastSquares([.. powers]);
        _coefficients = leastSquares.Fit(ys);
        LargestError = leastSquares.Residual(ys).Max(Math.Abs);
    }

    public double LargestError { get; }

    public double At(double x) => _coefficients.Select((coefficient, power) => coefficient * Term(x, power)).Sum();

    /// <summary>About the centre, where the powers are far from parallel.</summary>
    private double Term(double x, int power) => Math.Pow(x - _centre, power);
}
