using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;

namespace WindIslands.Formats.Coordinates;

/// <summary>How a projected system differs from the ground at one place.</summary>
/// <param name="TrueNorth">From the y axis to true north, in degrees clockwise.</param>
/// <param name="Stretch">The greatest share by which a distance on the map is wrong.</param>
/// <param name="Scale">What undoes that, and takes its unit to metres.</param>
internal sealed record Distortion(double TrueNorth, double Stretch, GroundScale Scale)
{
    private const double StepMetres = 10;

    /// <summary>To 5 cm in a kilometre, so that a conformal map comes out with no skew at all.</summary>
    private const int ScaleDecimals = 4;

    /// <summary>Null where the system has no known projection, or no place on Earth for the point.</summary>
    public static Distortion? At(Point onMap, CoordinateSystem system)
    {
        if (system.Projection is null)
            return null;
        var toDegrees = system.ToDegrees();
        var place = toDegrees(onMap);
        var perDegree = system.Datum!.MetresPerDegree(place.Y);
        var alongX = OnGround(new(StepMetres, 0));
        var alongY = OnGround(new(0, StepMetres));

        // A metre on the map is between the sum and the difference of these on the ground (Tissot's indicatrix).
        var mean = double.Hypot(alongX.X + alongY.Y, alongX.Y - alongY.X) / 2;
        var spread = double.Hypot(alongX.X - alongY.Y, alongX.Y + alongY.X) / 2;
        var stretch = Math.Max(Math.Abs(1 / (mean + spread) - 1), Math.Abs(1 / (mean - spread) - 1));

        // The way from the map to the ground is a symmetric stretch and then a turn: its polar decomposition.
        var turn = Math.Atan2(alongX.Y - alongY.X, alongX.X + alongY.Y);
        var (sin, cos) = Math.SinCos(turn);
        var scale = new GroundScale(
            onMap,
            Xx: system.Unit * Math.Round(cos * alongX.X + sin * alongX.Y, ScaleDecimals),
            Xy: system.Unit * Math.Round(cos * alongY.X + sin * alongY.Y, ScaleDecimals),
            Yy: system.Unit * Math.Round(cos * alongY.Y - sin * alongY.X, ScaleDecimals)
        );
        return double.IsFinite(stretch + turn) ? new(double.RadiansToDegrees(turn), stretch, scale) : null;

        Point OnGround(Point step)
        {
            var degrees = toDegrees(onMap + step * (1 / system.Unit)) - place;
            return new Point(Math.IEEERemainder(degrees.X, 360) * perDegree.X, degrees.Y * perDegree.Y)
                * (1 / StepMetres);
        }
    }
}
