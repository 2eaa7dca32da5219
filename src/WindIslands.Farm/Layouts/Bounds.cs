namespace WindIslands.Farm.Layouts;

/// <summary>A rectangle along the axes, by its south-west and north-east corners.</summary>
internal readonly record struct Bounds(Point Min, Point Max)
{
    public Point Size => Max - Min;

    public Point Centre => (Min + Max) * 0.5;

    public static Bounds Around(IReadOnlyCollection<Point> points) =>
        new(
            new(points.Min(point => point.X), points.Min(point => point.Y)),
            new(points.Max(point => point.X), points.Max(point => point.Y))
        );
}
