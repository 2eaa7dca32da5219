using System.Numerics;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Sites;

/// <summary>
/// The transverse Mercator projection of WGS 84 with unit scale and true north at its centre, by Krüger's series
/// (Karney 2011, "Transverse Mercator with an accuracy of a few nanometers", equations 7 to 11, 14 and 35).
/// ProjNET has another series, which would move some rounded positions by a micrometre, and with them layouts.
/// </summary>
internal sealed class TransverseMercator(double longitude, double latitude)
{
    private const double Flattening = 1 / 298.257223563;

    /// <summary>The third flattening.</summary>
    private const double N = Flattening / (2 - Flattening);
    private const double N2 = N * N;
    private const double EquatorialRadius = 6_378_137;
    private const double RectifyingRadius = EquatorialRadius / (1 + N) * (1 + N2 / 4 + N2 * N2 / 64);

    private static readonly double Eccentricity = Math.Sqrt(Flattening * (2 - Flattening));

    private static readonly double[] Alpha =
    [
        N / 2 - 2 * N2 / 3 + 5 * N2 * N / 16 + 41 * N2 * N2 / 180,
        13 * N2 / 48 - 3 * N2 * N / 5 + 557 * N2 * N2 / 1440,
        61 * N2 * N / 240 - 103 * N2 * N2 / 140,
        49561 * N2 * N2 / 161280,
    ];

    private readonly double _centreNorthing = FromEquator(0, latitude).Y;

    /// <param name="degrees">Longitude as X and latitude as Y.</param>
    public Point ToMetres(Point degrees) =>
        FromEquator(degrees.X - longitude, degrees.Y) - new Point(0, _centreNorthing);

    /// <summary>The inverse, by iterating on the series itself, so that a round trip is exact to nanometres.</summary>
    public Point ToDegrees(Point metres)
    {
        // Each step gains more than two digits.
        const int SeriesSteps = 8;
        const int LatitudeSteps = 10;
        var target = new Complex(metres.Y + _centreNorthing, metres.X) / RectifyingRadius;
        var sphere = target;
        for (var step = 0; step < SeriesSteps; step++)
            sphere = target - Series(sphere);

        var conformal = Math.Atanh(Math.Sin(sphere.Real) / Math.Cosh(sphere.Imaginary));
        var phi = 0.0;
        for (var step = 0; step < LatitudeSteps; step++)
            phi = Math.Atan(Math.Sinh(conformal + Eccentricity * Math.Atanh(Eccentricity * Math.Sin(phi))));

        var east = double.RadiansToDegrees(Math.Atan2(Math.Sinh(sphere.Imaginary), Math.Cos(sphere.Real)));
        return new(Math.IEEERemainder(longitude + east, 360), double.RadiansToDegrees(phi));
    }

    private static Point FromEquator(double degreesEast, double degreesNorth)
    {
        var (sinLambda, cosLambda) = Math.SinCos(double.DegreesToRadians(degreesEast));
        var sinPhi = Math.Sin(double.DegreesToRadians(degreesNorth));
        var tau = Math.Sinh(Math.Atanh(sinPhi) - Eccentricity * Math.Atanh(Eccentricity * sinPhi));
        var sphere = new Complex(Math.Atan2(tau, cosLambda), Math.Asinh(sinLambda / double.Hypot(tau, cosLambda)));
        var plane = (sphere + Series(sphere)) * RectifyingRadius;
        return new(plane.Imaginary, plane.Real);
    }

    private static Complex Series(Complex zeta)
    {
        var sum = Complex.Zero;
        for (var j = 1; j <= Alpha.Length; j++)
            sum += Alpha[j - 1] * Complex.Sin(2.0 * j * zeta);
        return sum;
    }
}
