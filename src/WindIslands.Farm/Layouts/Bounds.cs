namespace WindIslands.Farm.Layouts;

/// <summary>A rectangle along the axes, by its south-west and north-east corners.</summary>
internal readonly record struct Bounds(Point Min, Point Max)
{
    public Point Size => Max - Min;

    public Point Centre => (Min + Max) * 0.5;

    public bool Contains(Point point) => point.X >= Min.X && point.X <= Max.X && point.Y >= Min.Y && point.Y <= Max.Y;

    public bool Overlaps(Bounds other) =>
        Min.X <= other.Max.X && other.Min.X <= Max.X && Min.Y <= other.Max.Y && other.Min.Y <= Max.Y;

    /// <summary>Zero for a point inside.</summary>
    public double DistanceTo(Point point) => point.DistanceTo(Nearest(point));

    public Point Nearest(Point point) => new(Math.Clamp(point.X, Min.X, Max.X), Math.Clamp(point.Y, Min.Y, Max.Y));

    public Bounds Widened(double metres) => new(Min - new Point(metres, metres), Max + new Point(metres, metres));

    public Bounds Union(Bounds other) => Around([Min, Max, other.Min, other.Max]);

    public static Bounds Around(IReadOnlyCollection<Point> points) =>
        new(
            new(points.Min(point => point.X), points.Min(point => point.Y)),
            new(points.Max(point => point.X), points.Max(point => point.Y))
        );
}
