using System.Globalization;
using WindIslands.Farm.Layouts;

namespace WindIslands.Formats.Coordinates;

/// <summary>What the product knows of each EPSG code, from epsg-systems.txt.</summary>
internal static class EpsgSystems
{
    // A UTM zone's code is its number plus one of these.
    public const int Wgs84UtmNorth = 32600;
    public const int Wgs84UtmSouth = 32700;
    public const int Etrs89Utm = 25800;
    public const int Nad83Utm = 26900;

    private const int WebMercator = 3857;

    /// <summary>Null for a code that is not listed.</summary>
    public static EpsgSystem? Find(int code)
    {
        // Web Mercator also goes by two codes that EPSG never gave out.
        if (code is 900913 or 102100)
            code = WebMercator;

        using var lines = new StreamReader(typeof(EpsgSystems).Assembly.GetManifestResourceStream("epsg-systems")!);
        while (lines.ReadLine() is { } line)
        {
            if (
                line[0] == '#'
                || line.Split(' ') is not [var first, var last, var kind, .. var numbers]
                || Number(last) < code
            )
                continue;
            var codesOn = code - Number(first);
            return codesOn < 0 ? null : new(kind, ProjectionOf(kind, Array.ConvertAll(numbers, Number), codesOn));
        }
        return null;
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static MapProjection? ProjectionOf(string kind, double[] numbers, double codesOn)
    {
        ProjectionMethod? method = kind switch
        {
            "tm" or "tm-modern" => ProjectionMethod.TransverseMercator,
            "lcc" => ProjectionMethod.LambertConformalConic,
            "albers" => ProjectionMethod.AlbersEqualArea,
            "laea" => ProjectionMethod.LambertAzimuthal,
            "stereo" => ProjectionMethod.Stereographic,
            "mercator" => ProjectionMethod.Mercator,
            "plate" => ProjectionMethod.PlateCarree,
            _ => null,
        };
        if (method is null)
            return null;

        var unread = new Queue<double>(numbers);
        var (meridian, easting, latitude, northing, scale) = (Next(), Next(), Next(), Next(), Next());
        var (parallels, turn) = ((Next(), Next()), Next());
        var (meridianStep, eastingStep) = (Next(), Next());
        var origin = new Point(meridian + codesOn * meridianStep, latitude);
        return new(method.Value, origin, new(easting + codesOn * eastingStep, northing), scale)
        {
            Parallels = parallels,
            Turn = turn,
            HasModernDatum = kind == "tm-modern",
        };

        double Next() => unread.TryDequeue(out var number) ? number : 0;
    }
}

/// <param name="Kind">The table's word for it, such as degrees, not-metres or lcc.</param>
internal sealed record EpsgSystem(string Kind, MapProjection? Projection);
