using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>Gives results their longitude and latitude on WGS 84.</summary>
internal static class Geolocation
{
    /// <summary>A tenth of a millimetre.</summary>
    private const int Decimals = 9;

    /// <summary>From the study's metres. Null where its system is not known, or cannot be converted.</summary>
    public static Func<Point, Point>? Of(Study study)
    {
        if (study.Frame.Projection() is { } projection)
            return projection.ToDegrees;
        if (SiteBounds.Of(study) is not { } site)
            return null;
        var conversion = At(study.Frame.ToMap(site.Centre), CrsParser.Of(study.Frame));
        return conversion is null ? null : place => Rounded(conversion.Apply(study.Frame.ToMap(place)));

        static Point Rounded(Point degrees) => new(Math.Round(degrees.X, Decimals), Math.Round(degrees.Y, Decimals));
    }

    /// <summary>From a system to WGS 84, round a place in it. Null also where that is no place on Earth.</summary>
    public static Conversion? At(Point centre, CoordinateSystem system)
    {
        var degrees = system.ToDegrees()(centre);
        var isOnEarth = system.FromDegrees()(degrees).DistanceTo(centre) < 1;
        return isOnEarth ? Conversion.Between(system, CoordinateSystem.Degrees, degrees) : null;
    }
}
