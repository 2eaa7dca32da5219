using WindIslands.Farm.Layouts;

namespace WindIslands.Formats.Coordinates;

/// <summary>
/// Inverts a projection on a sphere (Snyder 1987, "Map projections: a working manual"). That tells its north and its
/// scale, but places are off by kilometres, so it converts nothing.
/// </summary>
internal sealed class SphericalInverse(MapProjection projection)
{
    private const double Radius = 6_371_000;

    private readonly double _origin = double.DegreesToRadians(projection.Origin.Y);
    private readonly double _first = double.DegreesToRadians(projection.Parallels.First);
    private readonly double _second = double.DegreesToRadians(projection.Parallels.Second);

    public static Point MetresPerDegree(double latitude) =>
        new Point(Math.Cos(double.DegreesToRadians(latitude)), 1) * double.DegreesToRadians(Radius);

    public Point ToDegrees(Point metres)
    {
        var point = projection.Centred(metres) * (1 / Radius);
        var fromOrigin = double.Hypot(point.X, point.Y);
        var (east, north) = projection.Method switch
        {
            ProjectionMethod.LambertConformalConic => ConformalConic(point),
            ProjectionMethod.AlbersEqualArea => EqualAreaConic(point),
            ProjectionMethod.LambertAzimuthal => Azimuthal(point, arc: 2 * Math.Asin(fromOrigin / 2)),
            ProjectionMethod.Stereographic => Azimuthal(point, arc: 2 * Math.Atan(fromOrigin / (2 * PolarScale()))),
            ProjectionMethod.Mercator => new(
                point.X / Math.Cos(_first),
                Math.Atan(Math.Sinh(point.Y / Math.Cos(_first)))
            ),
            _ => new(point.X / Math.Cos(_first), _origin + point.Y),
        };
        return new(projection.Origin.X + double.RadiansToDegrees(east), double.RadiansToDegrees(north));
    }

    /// <summary>The longitude, and the signed distance from the apex, on a cone of this constant.</summary>
    private static (double East, double FromApex) OnCone(Point point, double cone, double originFromApex)
    {
        var side = double.CopySign(1, cone);
        var belowApex = originFromApex - point.Y;
        return (Math.Atan2(side * point.X, side * belowApex) / cone, side * double.Hypot(point.X, belowApex));
    }

    private double PolarScale() => _first == 0 ? 1 : (1 + Math.Sin(Math.Abs(_first))) / 2;

    private Point ConformalConic(Point point)
    {
        var cone =
            _first == _second
                ? Math.Sin(_first)
                : Math.Log(Math.Cos(_first) / Math.Cos(_second)) / Math.Log(Tangent(_second) / Tangent(_first));
        var equatorFromApex = Math.Cos(_first) * Math.Pow(Tangent(_first), cone) / cone;
        var (east, fromApex) = OnCone(point, cone, equatorFromApex / Math.Pow(Tangent(_origin), cone));
        return new(east, 2 * Math.Atan(Math.Pow(equatorFromApex / fromApex, 1 / cone)) - Math.PI / 2);

        static double Tangent(double latitude) => Math.Tan(Math.PI / 4 + latitude / 2);
    }

    private Point EqualAreaConic(Point point)
    {
        var cone = (Math.Sin(_first) + Math.Sin(_second)) / 2;
        var constant = Math.Pow(Math.Cos(_first), 2) + 2 * cone * Math.Sin(_first);
        var (east, fromApex) = OnCone(point, cone, Math.Sqrt(constant - 2 * cone * Math.Sin(_origin)) / cone);
        return new(east, Math.Asin((constant - Math.Pow(fromApex * cone, 2)) / (2 * cone)));
    }

    private Point Azimuthal(Point point, double arc)
    {
        var (sinBearing, cosBearing) = Math.SinCos(Math.Atan2(point.X, point.Y));
        var (sinArc, cosArc) = Math.SinCos(arc);
        var (sinOrigin, cosOrigin) = Math.SinCos(_origin);
        var east = Math.Atan2(sinBearing * sinArc, cosOrigin * cosArc - sinOrigin * sinArc * cosBearing);
        return new(east, Math.Asin(sinOrigin * cosArc + cosOrigin * sinArc * cosBearing));
    }
}
