namespace WindIslands.Farm.Layouts;

/// <summary>A position in metres: x east, y north.</summary>
internal readonly record struct Point(double X, double Y)
{
    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(Point a, double factor) => new(a.X * factor, a.Y * factor);

    /// <summary>The unit vector at an angle in radians, anticlockwise from east.</summary>
    public static Point Unit(double angle) => new(Portable.Cos(angle), Portable.Sin(angle));

    /// <summary>The unit vector at a bearing in degrees, clockwise from north.</summary>
    public static Point AtBearing(double degrees) => new(double.SinPi(degrees / 180), double.CosPi(degrees / 180));

    /// <summary>Of a vector, in degrees clockwise from north and under 360.</summary>
    public double Bearing() => (double.RadiansToDegrees(Portable.Atan2(X, Y)) + 360) % 360;

    public double Length() => Math.Sqrt(Dot(this));

    public double Dot(Point other) => X * other.X + Y * other.Y;

    public double Cross(Point other) => X * other.Y - Y * other.X;

    public double SquaredDistanceTo(Point other) => (this - other).Dot(this - other);

    public double DistanceTo(Point other) => Math.Sqrt(SquaredDistanceTo(other));

    public Point ToMillimetres() => new(Math.Round(X * 1000) / 1000, Math.Round(Y * 1000) / 1000);
}
