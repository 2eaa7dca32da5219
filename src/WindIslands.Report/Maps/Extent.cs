using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;

namespace WindIslands.Report.Maps;

/// <summary>The least rectangle along the axes that holds some points.</summary>
internal readonly record struct Extent(Point Centre, Point Size)
{
    public double LongerSide => Math.Max(Size.X, Size.Y);

    public static Extent Of(Point[] points)
    {
        var low = new Point(points.Min(point => point.X), points.Min(point => point.Y));
        var high = new Point(points.Max(point => point.X), points.Max(point => point.Y));
        return new((low + high) * 0.5, high - low);
    }

    /// <summary>Two opposite corners of the rectangle round a shape and its margin.</summary>
    public static Point[] CornersOf(Shape shape)
    {
        var (centre, size) = Of(shape.Parts[0]);
        var halfDiagonal = size * 0.5 + new Point(shape.Margin, shape.Margin);
        return [centre - halfDiagonal, centre + halfDiagonal];
    }
}
