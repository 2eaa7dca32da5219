using System.Globalization;
using System.Text.RegularExpressions;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;
using WindIslands.Farm.Layouts;

namespace WindIslands.Formats.Coordinates;

/// <summary>What a system's longitudes and latitudes are measured on.</summary>
/// <param name="Shifts">As the table of systems lists them.</param>
internal sealed partial record Datum(string Name, double Radius, double InverseFlattening, string Shifts = "")
{
    /// <summary>WGS 84, and all that lie within about 3 m of it, which are taken as one.</summary>
    public static Datum Modern { get; } = new("WGS 84", 6_378_137, 298.257223563);

    public bool IsKnown { get; private init; } = true;

    /// <summary>By the first of its names that is known.</summary>
    public static Datum Named(params string[] names)
    {
        var line = names
            .SelectMany(name => new[] { name, EsriPrefixPattern().Replace(name, "") })
            .Select(name => EpsgSystems.Named($"datum {name}"))
            .FirstOrDefault(line => line is not null);
        if (line?.Definition.Split(';', 3) is [var name, var ellipsoid, .. var shifts])
            return new(name, Numbers(ellipsoid)[0], Numbers(ellipsoid)[1], string.Concat(shifts));
        return line is not null || names.Any(ModernPattern().IsMatch) ? Modern : Unknown(names.LastOrDefault() ?? "");
    }

    /// <summary>It serves for north and scale alone.</summary>
    public static Datum Unknown(string name) => Modern with { Name = MessageText.Shorten(name), IsKnown = false };

    /// <summary>The best of EPSG's shifts to WGS 84 for a place. Null where none is good to 5 m.</summary>
    public DatumShift? ShiftAt(Point degrees)
    {
        foreach (var shift in Shifts.Split(';', StringSplitOptions.RemoveEmptyEntries))
        {
            if (
                Numbers(shift) is [var code, var accuracy, var west, var south, var east, var north, .. var helmert]
                && (degrees.Y >= south && degrees.Y <= north)
                && (degrees.X - west + 720) % 360 <= (east > west ? east - west : east - west + 360)
            )
                return new(this, (int)code, accuracy, helmert);
        }
        return null;
    }

    /// <summary>The length on the ellipsoid of a degree of longitude, as X, and of a degree of latitude, as Y.</summary>
    public Point MetresPerDegree(double latitude)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(latitude));
        var shrink = 1 - EccentricitySquared * sin * sin;
        return new Point(cos, (1 - EccentricitySquared) / shrink) * double.DegreesToRadians(Radius / Math.Sqrt(shrink));
    }

    public double EccentricitySquared => InverseFlattening == 0 ? 0 : (2 - 1 / InverseFlattening) / InverseFlattening;

    /// <summary>Its degrees, as ProjNET knows them.</summary>
    public GeographicCoordinateSystem Geographic(Wgs84ConversionInfo? toWgs84 = null)
    {
        var factory = new CoordinateSystemFactory();
        var ellipsoid = factory.CreateFlattenedSphere(Name, Radius, InverseFlattening, LinearUnit.Metre);
        return factory.CreateGeographicCoordinateSystem(
            Name,
            AngularUnit.Degrees,
            factory.CreateHorizontalDatum(Name, DatumType.HD_Geocentric, ellipsoid, toWgs84),
            PrimeMeridian.Greenwich,
            new("lon", AxisOrientationEnum.East),
            new("lat", AxisOrientationEnum.North)
        );
    }

    /// <summary>ProjNET's way from one of its systems to another.</summary>
    public static Func<Point, Point> Way(
        ProjNet.CoordinateSystems.CoordinateSystem from,
        ProjNet.CoordinateSystems.CoordinateSystem to
    )
    {
        var transform = new CoordinateTransformationFactory().CreateFromCoordinateSystems(from, to).MathTransform;
        return point =>
        {
            var (x, y) = transform.Transform(point.X, point.Y);
            return new(x, y);
        };
    }

    private static double[] Numbers(string text) =>
        Array.ConvertAll(text.Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture));

    [GeneratedRegex("^(D|GCS)_")]
    private static partial Regex EsriPrefixPattern();

    /// <summary>Families that gain new members, and the ellipsoids by which a PROJ string names them.</summary>
    [GeneratedRegex("WGS.?(19)?84|^GRS80$|ITRF|ETR[SF]|EUREF|NAD.?(19)?83|SIRGAS")]
    private static partial Regex ModernPattern();
}

/// <summary>One of EPSG's ways from an older datum to WGS 84.</summary>
/// <param name="Accuracy">In metres, as EPSG states it.</param>
/// <param name="Helmert">Three translations, three rotations of the position vector, and the scale.</param>
internal sealed record DatumShift(Datum From, int Code, double Accuracy, double[] Helmert)
{
    public Func<Point, Point> ToWgs84() => Datum.Way(Geographic(), GeographicCoordinateSystem.WGS84);

    public Func<Point, Point> FromWgs84() => Datum.Way(GeographicCoordinateSystem.WGS84, Geographic());

    public override string ToString() => $"the shift EPSG:{Code} of {From.Name}, good to {Accuracy} m";

    private GeographicCoordinateSystem Geographic() =>
        From.Geographic(new(Helmert[0], Helmert[1], Helmert[2], Helmert[3], Helmert[4], Helmert[5], Helmert[6]));
}
