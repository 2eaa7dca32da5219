using ProjNet.CoordinateSystems;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;

namespace WindIslands.Formats.Coordinates;

/// <summary>How a projected system maps its datum to metres. Angles are in degrees.</summary>
/// <param name="Method">As ProjNET names it.</param>
/// <param name="Origin">Its central meridian and its latitude of origin.</param>
/// <param name="FalseOrigin">The easting and northing there.</param>
internal sealed record MapProjection(string Method, Point Origin, Point FalseOrigin, double Scale = 1)
{
    public const string Transverse = "transverse_mercator";
    public const string Mercator = "mercator_2sp";
    public const string WebMercator = "pseudo-mercator";
    public const string Polar = "polar_stereographic";

    /// <summary>The standard parallels, along which its scale is true.</summary>
    public (double First, double Second) Parallels { get; init; }

    /// <summary>Of an oblique projection's central line, on the Earth and on the map.</summary>
    public (double True, double Grid) Azimuth { get; init; }

    /// <summary>From its y axis to true north at the origin, clockwise: 180 where the axes run west and south.</summary>
    public double Turn { get; init; }

    /// <summary>Whether it only stands in for a rare projection, to tell its north and scale.</summary>
    public bool IsRough { get; init; }

    public bool IsTrueOnlyAtEquator => this is { Method: Mercator or WebMercator, Scale: 1, Parallels.First: 0 };

    public Func<Point, Point> FromDegrees(Datum datum)
    {
        var centred = Centred(datum, isInverse: false);
        return degrees => FalseOrigin + Turned(centred(degrees), Turn) * Scale;
    }

    public Func<Point, Point> ToDegrees(Datum datum)
    {
        var centred = Centred(datum, isInverse: true);
        return metres => centred(Turned(metres - FalseOrigin, -Turn) * (1 / Scale));
    }

    private static Point Turned(Point point, double clockwise)
    {
        var (sin, cos) = double.SinCosPi(clockwise / 180);
        return new(point.X * cos + point.Y * sin, point.Y * cos - point.X * sin);
    }

    /// <summary>At unit scale, since ProjNET passes over the scale of some methods.</summary>
    private Func<Point, Point> Centred(Datum datum, bool isInverse)
    {
        // Krüger's series holds far beyond a zone's edge, where ProjNET's does not.
        if (Method != Transverse || datum != Datum.Modern)
            return ByLibrary(datum, isInverse);
        var series = new TransverseMercator(Origin.X, Origin.Y);
        return isInverse ? series.ToDegrees : series.ToMetres;
    }

    private Func<Point, Point> ByLibrary(Datum datum, bool isInverse)
    {
        const double KrovakParallel = 78.5;
        List<ProjectionParameter> parameters =
        [
            new("central_meridian", 0),
            new("latitude_of_origin", Origin.Y),
            new("scale_factor", ScaleOfParallel(datum.EccentricitySquared)),
            new("standard_parallel_1", Parallels.First),
            new("standard_parallel_2", Parallels.Second),
            new("pseudo_standard_parallel_1", KrovakParallel),
            new("azimuth", Azimuth.True),
            new("rectified_grid_angle", Azimuth.Grid),
            new("false_easting", 0),
            new("false_northing", 0),
        ];
        var (factory, degrees) = (new CoordinateSystemFactory(), datum.Geographic());
        var map = factory.CreateProjectedCoordinateSystem(
            Method,
            degrees,
            factory.CreateProjection(Method, Method, parameters),
            LinearUnit.Metre,
            new("x", AxisOrientationEnum.East),
            new("y", AxisOrientationEnum.North)
        );
        var way = new Lazy<Func<Point, Point>>(() => isInverse ? Datum.Way(map, degrees) : Datum.Way(degrees, map));
        return point =>
        {
            try
            {
                // The library does not wrap longitudes at the antimeridian in every method.
                return isInverse ? Moved(way.Value(point), Origin.X) : way.Value(Moved(point, -Origin.X));
            }
            catch (Exception fault) when (fault is not OutOfMemoryException)
            {
                // It throws exceptions of many kinds, for impossible parameters and for points off the map.
                return new(double.NaN, double.NaN);
            }
        };

        static Point Moved(Point degrees, double east) => new(Math.IEEERemainder(degrees.X + east, 360), degrees.Y);
    }

    /// <summary>At the origin, where a parallel gives it (EPSG Guidance Note 7-2, the two methods' variant B).</summary>
    private double ScaleOfParallel(double eccentricitySquared)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(Math.Abs(Parallels.First)));
        var (e, shrink) = (Math.Sqrt(eccentricitySquared), Math.Sqrt(1 - eccentricitySquared * sin * sin));
        var atPole = Math.Sqrt(1 - e * e) * Math.Exp(e * (Math.Atanh(e) - Math.Atanh(e * sin))) * (1 + sin) / 2;
        return Method switch
        {
            Mercator => cos / shrink,
            Polar when sin != 0 => atPole / shrink,
            _ => 1,
        };
    }
}
