using WindIslands.Farm.Layouts;
using WindIslands.Formats.Features;

namespace WindIslands.Formats.Sites;

/// <summary>The middle of a site in its own coordinates, by which features that belong elsewhere are known.</summary>
/// <param name="Position">In metres, or longitude and latitude.</param>
/// <param name="IsDegrees">Which of the two.</param>
/// <param name="Origin">The file or key that it was found from, for messages.</param>
internal sealed record SiteCentre(Point Position, bool IsDegrees, string Origin)
{
    /// <summary>The degrees of arc within which a feature is near, and the site's projection is good.</summary>
    public const double NearArc = 3;

    private const double NearMetres = 300_000;

    /// <summary>The middle of the features' bounding box.</summary>
    public static SiteCentre Of(FeatureCollection collection, bool isDegrees)
    {
        var points = collection.Vertices.ToList();
        if (isDegrees)
        {
            // Longitudes are taken beside the first, so that a site may straddle the antimeridian.
            var first = points[0];
            points = points.ConvertAll(point => new Point(first.X + DegreesEast(first, point), point.Y));
        }
        var (least, most) = BoundingBox(points);
        return new((least + most) * 0.5, isDegrees, collection.Origin);
    }

    /// <summary>The difference in longitude, the short way round.</summary>
    public static double DegreesEast(Point from, Point to) => Math.IEEERemainder(to.X - from.X, 360);

    /// <summary>The distance to a longitude and latitude, roughly, in degrees of arc.</summary>
    public double ArcTo(Point degrees)
    {
        var east = DegreesEast(Position, degrees) * Math.Cos(double.DegreesToRadians(Position.Y));
        return double.Hypot(east, degrees.Y - Position.Y);
    }

    /// <summary>Whether a feature's bounding box comes near.</summary>
    public bool IsNear(Feature feature)
    {
        var (least, most) = BoundingBox([.. feature.Vertices.DefaultIfEmpty(Position)]);
        var nearest = new Point(Math.Clamp(Position.X, least.X, most.X), Math.Clamp(Position.Y, least.Y, most.Y));
        return IsDegrees ? ArcTo(nearest) <= NearArc : nearest.DistanceTo(Position) <= NearMetres + feature.Radius;
    }

    private static (Point Least, Point Most) BoundingBox(List<Point> points)
    {
        var least = new Point(points.Min(point => point.X), points.Min(point => point.Y));
        var most = new Point(points.Max(point => point.X), points.Max(point => point.Y));
        return (least, most);
    }
}
