using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Sites;

internal enum ShapeKind
{
    /// <summary>One part with one point. With a margin it is a circle.</summary>
    Point,

    /// <summary>One part: an open chain of points.</summary>
    Line,

    /// <summary>The outer ring, then any holes. A ring does not repeat its first point.</summary>
    Polygon,
}

/// <summary>
/// A piece of a boundary or of an exclusion: everything within <paramref name="Margin"/> metres of the figure.
/// </summary>
internal sealed record Shape(ShapeKind Kind, Point[][] Parts, double Margin)
{
    public static Shape Circle(Point centre, double radius) =>
        new(
            ShapeKind.Point,
            [
                [centre],
            ],
            radius
        );

    public static Shape Polygon(params Point[][] rings) => new(ShapeKind.Polygon, rings, 0);

    public static Shape Line(Point[] points, double setback) => new(ShapeKind.Line, [points], setback);
}
