using WindIslands.Farm.Turbines;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>Fits a curve to the forms that windIO has: a linear table, or rated values.</summary>
internal static class CurveForms
{
    /// <summary>The step, in m/s, at which a curve that has neither form is tabulated.</summary>
    public const double TableStep = 0.005;

    /// <summary>Leaves room for the knots among the points that the product will read back.</summary>
    private const double MostSteps = 0.8 * Limits.CurvePoints;

    /// <summary>A point this many m/s before each knot keeps any jump there.</summary>
    private const double JumpWidth = 1e-7;

    /// <summary>Enough to drop the error that adding up steps leaves.</summary>
    private const int SpeedDecimals = 9;

    /// <summary>A line that ends no further than this below zero has only been rounded there.</summary>
    private const double ZeroTolerance = 1e-6;

    private const double NoCap = double.MaxValue;

    /// <summary>Whether it is straight between its knots, and so is cut off neither at a cap nor at zero.</summary>
    public static bool IsTable(Curve curve) =>
        curve.Cap == NoCap && Enumerable.Range(0, curve.Pieces.Length).All(piece => IsStraight(curve, piece));

    /// <summary>Whether it is a pure cubic and then a constant, as <see cref="Curve.Rated"/> makes.</summary>
    public static bool IsRated(Curve curve) => curve is { Pieces: [[0, 0, 0, _], [_]], Cap: NoCap };

    /// <summary>Speeds between which linear interpolation follows the curve.</summary>
    public static double[] TableSpeeds(Curve curve)
    {
        if (IsTable(curve))
            return curve.Knots;

        var (first, last) = (curve.Knots[0], curve.Knots[^1]);
        var step = Math.Max(TableStep, (last - first) / MostSteps);
        var steps = Enumerable.Sequence(first, last, step).Select(speed => Math.Round(speed, SpeedDecimals));
        var beforeKnots = curve.Knots.Skip(1).Select(knot => knot - JumpWidth);
        return [.. steps.Union(curve.Knots).Union(beforeKnots).Order()];
    }

    private static bool IsStraight(Curve curve, int piece)
    {
        if (curve.Pieces[piece] is not [var start, var slope])
            return false;
        var end = start + slope * (curve.Knots[piece + 1] - curve.Knots[piece]);
        return Math.Min(start, end) > -ZeroTolerance;
    }
}
