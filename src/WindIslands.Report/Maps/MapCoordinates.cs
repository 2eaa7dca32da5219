using WindIslands.Farm.Layouts;
using WindIslands.Formats.Sites;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Maps;

/// <summary>
/// The coordinates that layout.csv would give some places, as pairs. lettering.js interpolates between them, and so
/// needs to know no projection.
/// </summary>
/// <param name="Degrees">Null where the site's system is unknown. Longitudes run on across the 180th meridian.</param>
internal sealed record MapCoordinates(double[][] Plane, double[][]? Degrees, bool CameInDegrees)
{
    public static MapCoordinates Of(Study study, Point[] places) =>
        new(
            [.. places.Select(study.Frame.ToMap).Select(place => new[] { place.X, place.Y })],
            Geolocation.Of(study) is { } toDegrees ? Unwrapped([.. places.Select(toDegrees)]) : null,
            CameInDegrees: study.Frame.Longitude is not null
        );

    private static double[][] Unwrapped(Point[] degrees) =>
        [.. degrees.Select(place => new[] { degrees[0].X + Math.IEEERemainder(place.X - degrees[0].X, 360), place.Y })];
}
