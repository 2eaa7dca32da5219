using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;

namespace WindIslands.Formats.Coordinates;

/// <summary>How a projected system differs from the ground at one place.</summary>
/// <param name="TrueNorth">From the y axis to true north, in degrees clockwise.</param>
/// <param name="Stretch">The greatest share by which a distance on the map is wrong.</param>
internal readonly record struct Distortion(double TrueNorth, double Stretch)
{
    private const double StepMetres = 10;

    /// <summary>Null where the projection has no place on Earth for the point.</summary>
    public static Distortion? At(Point metres, MapProjection projection)
    {
        var isExact = projection.Method == ProjectionMethod.TransverseMercator;
        var toDegrees = isExact ? projection.ToDegrees() : new SphericalInverse(projection).ToDegrees;
        var place = toDegrees(metres);
        var perDegree = isExact
            ? TransverseMercator.MetresPerDegree(place.Y)
            : SphericalInverse.MetresPerDegree(place.Y);
        var alongX = OnGround(new(StepMetres, 0));
        var alongY = OnGround(new(0, StepMetres));

        // A metre on the map is between the sum and the difference of these on the ground (Tissot's indicatrix).
        var mean = double.Hypot(alongX.X + alongY.Y, alongX.Y - alongY.X) / 2;
        var spread = double.Hypot(alongX.X - alongY.Y, alongX.Y + alongY.X) / 2;
        var stretch = Math.Max(Math.Abs(1 / (mean + spread) - 1), Math.Abs(1 / (mean - spread) - 1));
        var north = double.RadiansToDegrees(Math.Atan2(-alongY.X, alongX.X));
        return double.IsFinite(stretch + north) ? new(north, stretch) : null;

        Point OnGround(Point step)
        {
            var degrees = toDegrees(metres + step) - place;
            return new Point(Math.IEEERemainder(degrees.X, 360) * perDegree.X, degrees.Y * perDegree.Y)
                * (1 / StepMetres);
        }
    }
}
