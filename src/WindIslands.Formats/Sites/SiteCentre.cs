using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Features;

namespace WindIslands.Formats.Sites;

/// <summary>
/// The middle of a site in one file's coordinates, by which features that belong elsewhere are known.
/// </summary>
/// <param name="System">The file's.</param>
internal sealed record SiteCentre(Point Position, CoordinateSystem System)
{
    /// <summary>The metres within which a feature is near, and the site's projection is good.</summary>
    public const double Near = 300_000;

    /// <summary>A tenth short of the truth, so that no feature is taken to be further off than it is.</summary>
    private const double MetresPerDegree = 100_000;

    private const double FullTurn = 360;

    public bool IsDegrees => System.IsDegrees;

    /// <summary>The middle of the features' bounding box.</summary>
    public static Point Of(FeatureCollection collection)
    {
        var points = collection.Vertices.ToList();
        // Longitudes are taken beside the first, so that a site may straddle the antimeridian.
        return Bounds
            .Around(collection.System!.IsDegrees ? points.ConvertAll(point => Beside(points[0], point)) : points)
            .Centre;
    }

    /// <summary>The feature with its longitudes running on across the antimeridian, on the centre's side.</summary>
    public Feature Unwrapped(Feature feature)
    {
        return IsDegrees ? feature with { Parts = Array.ConvertAll(feature.Parts, UnwrappedChain) } : feature;

        Point[] UnwrappedChain(Point[] chain)
        {
            var last = Position;
            return Array.ConvertAll(chain, vertex => last = Beside(last, vertex));
        }
    }

    /// <summary>Roughly, for a point that is unwrapped.</summary>
    public double MetresTo(Point point)
    {
        if (!IsDegrees)
            return point.DistanceTo(Position) * System.Unit;
        var east = (point.X - Position.X) * Math.Cos(double.DegreesToRadians(Position.Y));
        return double.Hypot(east, point.Y - Position.Y) * MetresPerDegree;
    }

    /// <summary>To the bounding box of a feature that is unwrapped.</summary>
    public double MetresTo(Feature feature)
    {
        var nearest = Bounds.Around([.. feature.Vertices]).Nearest(Position);
        return MetresTo(nearest) - feature.Radius;
    }

    private static Point Beside(Point other, Point degrees) =>
        degrees with
        {
            X = degrees.X + FullTurn * Math.Round((other.X - degrees.X) / FullTurn),
        };
}
