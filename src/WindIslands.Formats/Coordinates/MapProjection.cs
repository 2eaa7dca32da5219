using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;

namespace WindIslands.Formats.Coordinates;

internal enum ProjectionMethod
{
    TransverseMercator,
    LambertConformalConic,
    AlbersEqualArea,
    LambertAzimuthal,
    Stereographic,
    Mercator,
    PlateCarree,
}

/// <summary>How a projected system maps the Earth. Angles are in degrees.</summary>
/// <param name="Origin">Its central meridian and its latitude of origin.</param>
/// <param name="FalseOrigin">The easting and northing there.</param>
internal sealed record MapProjection(ProjectionMethod Method, Point Origin, Point FalseOrigin, double Scale = 1)
{
    private const double UtmScale = 0.9996;
    private const double UtmEasting = 500_000;
    private const double UtmSouthNorthing = 10_000_000;
    private const int UtmZoneWidth = 6;

    /// <summary>The standard parallels, along which its scale is true.</summary>
    public (double First, double Second) Parallels { get; init; }

    /// <summary>
    /// From its y axis to true north at the origin, clockwise: 180 where the axes run west and south.
    /// </summary>
    public double Turn { get; init; }

    /// <summary>Whether its datum lies within a few metres of WGS 84.</summary>
    public bool HasModernDatum { get; init; }

    /// <summary>Whether its coordinates can be taken to longitude and latitude on WGS 84, and back.</summary>
    public bool IsConvertible => Method == ProjectionMethod.TransverseMercator && HasModernDatum;

    public bool IsTrueOnlyAtEquator => this is { Method: ProjectionMethod.Mercator, Scale: 1, Parallels.First: 0 };

    public static MapProjection Utm(int zone, bool isSouth) =>
        new(
            ProjectionMethod.TransverseMercator,
            new((zone - 0.5) * UtmZoneWidth - 180, 0),
            new(UtmEasting, isSouth ? UtmSouthNorthing : 0),
            UtmScale
        );

    /// <summary>For a transverse Mercator: from longitude and latitude to its metres.</summary>
    public Func<Point, Point> FromDegrees()
    {
        var centred = new TransverseMercator(Origin.X, Origin.Y);
        return degrees => FalseOrigin + Turned(centred.ToMetres(degrees), Turn) * Scale;
    }

    /// <summary>For a transverse Mercator: from its metres to longitude and latitude.</summary>
    public Func<Point, Point> ToDegrees()
    {
        var centred = new TransverseMercator(Origin.X, Origin.Y);
        return metres => centred.ToDegrees(Centred(metres));
    }

    /// <summary>Metres east and north of the origin, at unit scale.</summary>
    public Point Centred(Point metres) => Turned(metres - FalseOrigin, -Turn) * (1 / Scale);

    private static Point Turned(Point point, double clockwise)
    {
        var (sin, cos) = double.SinCosPi(clockwise / 180);
        return new(point.X * cos + point.Y * sin, point.Y * cos - point.X * sin);
    }
}
