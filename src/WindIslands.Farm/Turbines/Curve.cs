namespace WindIslands.Farm.Turbines;

/// <summary>
/// A function of wind speed: between each two knots a polynomial of degree four at most, and zero outside them.
/// Tables, rated values, Cp curves and the papers' fitted polynomials all take this form without approximation.
/// </summary>
/// <param name="Knots">Rising speeds in m/s.</param>
/// <param name="Pieces">
/// For each interval, the coefficients of 1, t, t² … where t is the speed less the interval's first knot.
/// </param>
/// <param name="Cap">Values are held between zero and this.</param>
internal sealed record Curve(double[] Knots, double[][] Pieces, double Cap = double.MaxValue)
{
    public const int MaxDegree = 4;

    /// <summary>A speed this close to an end counts as that end, since published tables round their speeds.</summary>
    public const double EndTolerance = 0.001;

    /// <summary>Linear interpolation over at least two strictly rising speeds.</summary>
    public static Curve Table(double[] speeds, double[] values)
    {
        return new(speeds, [.. Enumerable.Range(0, speeds.Length - 1).Select(Line)]);

        double[] Line(int i) => [values[i], (values[i + 1] - values[i]) / (speeds[i + 1] - speeds[i])];
    }

    /// <summary>The same value at every speed that occurs.</summary>
    public static Curve Constant(double value) => Table([0, 1000], [value, value]);

    /// <summary>windIO's rated-values form: a cubic from cut-in to rated, then flat to cut-out.</summary>
    public static Curve Rated(double ratedKw, double cutIn, double ratedSpeed, double cutOut) =>
        new(
            [cutIn, ratedSpeed, cutOut],
            [
                [0, 0, 0, ratedKw / Portable.Pow(ratedSpeed - cutIn, 3)],
                [ratedKw],
            ]
        );

    /// <summary>½ρπR²·Cp·U³ in kW, with Cp interpolated linearly.</summary>
    public static Curve FromCp(
        double[] speeds,
        double[] cp,
        double diameter,
        double airDensity,
        double capKw = double.MaxValue
    )
    {
        var kwPerCubedSpeed = 0.5 * airDensity * Math.PI * diameter * diameter / 4 / 1000;
        return new(speeds, [.. Table(speeds, cp).Pieces.Zip(speeds, Quartic)], capKw);

        double[] Quartic(double[] line, double firstSpeed)
        {
            var slope = line[1];
            var intercept = line[0] - slope * firstSpeed;
            return Shift([0, 0, 0, kwPerCubedSpeed * intercept, kwPerCubedSpeed * slope], firstSpeed);
        }
    }

    /// <summary>
    /// Σ cₙ·Uⁿ from cut-in. With a rated point, capped at its power and flat from its speed to cut-out.
    /// </summary>
    public static Curve Polynomial(
        double[] coefficients,
        double cutIn,
        double cutOut,
        (double Speed, double Kw)? rated = null
    ) =>
        rated is var (speed, kw)
            ? new([cutIn, speed, cutOut], [Shift(coefficients, cutIn), [kw]], kw)
            : new([cutIn, cutOut], [Shift(coefficients, cutIn)]);

    public double At(double speed)
    {
        if (speed < Knots[0] - EndTolerance || speed > Knots[^1] + EndTolerance)
            return 0;
        speed = Math.Clamp(speed, Knots[0], Knots[^1]);
        var piece = PieceAt(speed);
        var value = 0.0;
        for (var n = Pieces[piece].Length - 1; n >= 0; n--)
            value = value * (speed - Knots[piece]) + Pieces[piece][n];
        return Math.Clamp(value, 0, Cap);
    }

    /// <summary>Its value, if that is the same from no wind up to a speed; else null.</summary>
    public double? ConstantUpTo(double speed)
    {
        var value = At(Knots[0]);
        var covers = Knots[0] <= 0 && Knots[^1] >= speed;
        return covers && Knots.All(knot => At(knot) == value) ? value : null;
    }

    /// <summary>The greatest value at a knot: for a power curve, the rated power.</summary>
    public double Peak() => Knots.Max(At);

    /// <summary>The last knot with a value, which for a power curve is its cut-out.</summary>
    public double LastProducing() => Knots.LastOrDefault(knot => At(knot) > 0, Knots[^1]);

    /// <summary>
    /// Whether a power curve's peak is a rating. The cubes of some papers rise to their end, and a Cp curve with few
    /// points swells far above them.
    /// </summary>
    public bool LevelsOff()
    {
        const double ShortOfEnd = 0.9;
        const double NearPeak = 0.95;
        const double MostSwell = 1.25;
        var (peak, early) = (Peak(), ShortOfEnd * LastProducing());
        return Knots.Where(knot => knot < early).Append(early).Max(At) >= NearPeak * peak
            && Knots.Zip(Knots[1..], (from, to) => At((from + to) / 2)).Max() <= MostSwell * peak;
    }

    /// <summary>With every value multiplied, under the same cap.</summary>
    public Curve Times(double factor) =>
        this with
        {
            Pieces = Array.ConvertAll(Pieces, piece => Array.ConvertAll(piece, coefficient => coefficient * factor)),
        };

    /// <summary>With every speed multiplied.</summary>
    public Curve Stretched(double factor) =>
        new(
            Array.ConvertAll(Knots, knot => knot * factor),
            [.. Pieces.Select(piece => piece.Select((term, n) => term / Portable.Pow(factor, n)).ToArray())],
            Cap
        );

    /// <summary>Cut at a speed beyond its first, or held level up to it.</summary>
    public Curve Until(double speed)
    {
        if (speed > Knots[^1])
            return Then([speed], _ => At(Knots[^1]));
        var kept = Knots.Count(knot => knot < speed);
        return kept == 0 ? this : new([.. Knots[..kept], speed], Pieces[..kept], Cap);
    }

    /// <summary>Carried on from its end, by straight lines through its values at further, rising speeds.</summary>
    public Curve Then(double[] speeds, Func<double, double> valueAt)
    {
        var lines = Table([Knots[^1], .. speeds], [At(Knots[^1]), .. speeds.Select(valueAt)]);
        return new([.. Knots, .. speeds], [.. Pieces, .. lines.Pieces], Cap);
    }

    /// <summary>
    /// The uncapped polynomial that holds at a speed, in powers of the speed less <paramref name="origin"/>.
    /// </summary>
    public double[] PolynomialAt(double speed, double origin)
    {
        if (speed < Knots[0] || speed > Knots[^1])
            return [At(speed)];
        var piece = PieceAt(speed);
        return Shift(Pieces[piece], origin - Knots[piece]);
    }

    private int PieceAt(double speed)
    {
        var found = Array.BinarySearch(Knots, speed);
        return Math.Min(found >= 0 ? found : ~found - 1, Pieces.Length - 1);
    }

    /// <summary>The coefficients of p(t + by), by Horner's Taylor shift.</summary>
    private static double[] Shift(double[] coefficients, double by)
    {
        double[] shifted = [.. coefficients];
        for (var pass = 0; pass < shifted.Length - 1; pass++)
        {
            for (var n = shifted.Length - 2; n >= pass; n--)
                shifted[n] += by * shifted[n + 1];
        }
        return shifted;
    }
}
