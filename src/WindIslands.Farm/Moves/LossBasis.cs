namespace WindIslands.Farm.Moves;

/// <summary>
/// The form of a loss as a function of a deficit d: a cubic plus four hinges min(d, knot), which lanes evaluate several
/// times faster than they gather from a table. The hinges follow the kinks where a speed falls through rated or cut-in.
/// </summary>
internal sealed class LossBasis
{
    public const int Hinges = 4;
    public const int Terms = 3 + Hinges;
    private const int SampleCount = 96;

    /// <summary>No knot goes on the last samples, where a hinge could hardly be told from a line.</summary>
    private const int SamplesWithoutKnots = 8;

    /// <summary>Deficits beyond this are rare in any layout worth having, and count little in the fit.</summary>
    private const double RareDeficit = 0.45;
    private const double RareWeight = 0.05;

    /// <summary>Keeps the weights, which grow as the deficit shrinks, finite at zero.</summary>
    private const double WeightOffset = 0.02;

    /// <summary>Losses differ little in shape, so this many sums of them choose the knots as well as all.</summary>
    private const int Groups = 12;

    /// <summary>Denser at the small deficits that good layouts have.</summary>
    private static readonly double[] Deficits =
    [
        .. Enumerable.Range(1, SampleCount).Select(i => Portable.Square((double)i / SampleCount)),
    ];

    private static readonly double[] Weights = Array.ConvertAll(Deficits, d =>
        (d < RareDeficit ? 1 : RareWeight) / Math.Sqrt(d + WeightOffset)
    );

    private readonly LeastSquares _fit;

    /// <param name="losses">Those that the knots should suit, each from <see cref="Sample"/>.</param>
    public LossBasis(double[][] losses)
    {
        Knots = ChooseKnots(losses);
        _fit = new(Columns(Knots));
    }

    public double[] Knots { get; }

    /// <summary>A function's weighted values at the sampled deficits.</summary>
    public static double[] Sample(Func<double, double> function) =>
        [.. Deficits.Select((d, i) => Weights[i] * function(d))];

    /// <summary>The coefficients of d, d², d³ and each hinge.</summary>
    public double[] Fit(double[] loss) => _fit.Fit(loss);

    /// <summary>Adds knots greedily, then chooses each again with the others in place.</summary>
    private static double[] ChooseKnots(double[][] losses)
    {
        double[][] groups = [.. losses.Chunk((losses.Length + Groups - 1) / Groups).Select(Total)];
        List<double> knots = [];
        for (var round = 0; round < 2 * Hinges; round++)
        {
            if (knots.Count == Hinges)
                knots.RemoveAt(0);
            var soFar = new LeastSquares(Columns(knots));
            var candidates = Deficits.SkipLast(SamplesWithoutKnots).Except(knots);
            knots.Add(candidates.MaxBy(knot => Explained(groups, soFar.Residual(Hinge(knot)))));
        }
        return [.. knots];
    }

    private static double[] Total(double[][] losses) => [.. Deficits.Select((_, i) => losses.Sum(loss => loss[i]))];

    /// <summary>The squared error that one more column, orthogonal to the others, would remove.</summary>
    private static double Explained(double[][] losses, double[] column) =>
        losses.Sum(loss => Portable.Square(LeastSquares.Dot(loss, column))) / LeastSquares.Dot(column, column);

    private static double[][] Columns(IEnumerable<double> knots) =>
        [Sample(d => d), Sample(d => d * d), Sample(d => d * d * d), .. knots.Select(Hinge)];

    private static double[] Hinge(double knot) => Sample(d => Math.Min(d, knot));
}
