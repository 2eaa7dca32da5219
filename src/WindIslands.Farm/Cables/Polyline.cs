using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Cables;

/// <summary>Measures of a chain of straight pieces.</summary>
internal static class Polyline
{
    public static double Length(ReadOnlySpan<Point> path)
    {
        var metres = 0.0;
        for (var i = 1; i < path.Length; i++)
            metres += path[i - 1].DistanceTo(path[i]);
        return metres;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SquaredDistance(Point point, Point from, Point to) =>
        point.SquaredDistanceTo(Nearest(point, from, to));

    /// <summary>The point of a straight piece that is nearest to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point Nearest(Point point, Point from, Point to)
    {
        var along = to - from;
        var share = (point - from).Dot(along) / double.MaxNative(along.Dot(along), double.Epsilon);
        return from + along * double.ClampNative(share, 0, 1);
    }

    /// <summary>The shares of a straight piece at which its line enters and leaves a circle; null if the piece stays outside.</summary>
    public static (double Enters, double Leaves)? SharesWithin(Point centre, double radius, Point from, Point to)
    {
        var along = to - from;
        var middle = (centre - from).Dot(along) / along.Dot(along);
        var half = Math.Sqrt((radius * radius - centre.SquaredDistanceTo(from + along * middle)) / along.Dot(along));
        return middle - half < 1 && middle + half > 0 ? (middle - half, middle + half) : null;
    }

    public static Bounds BoundsOf(ReadOnlySpan<Point> path)
    {
        var (least, most) = (path[0], path[0]);
        foreach (var point in path)
        {
            least = new(double.MinNative(least.X, point.X), double.MinNative(least.Y, point.Y));
            most = new(double.MaxNative(most.X, point.X), double.MaxNative(most.Y, point.Y));
        }
        return new(least, most);
    }

    /// <summary>Whether two pieces cross. Those that share an end do not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Cross(Point a, Point b, Point c, Point d) =>
        ((b - a).Cross(c - a) > 0 != (b - a).Cross(d - a) > 0)
        && ((d - c).Cross(a - c) > 0 != (d - c).Cross(b - c) > 0)
        && a != c
        && a != d
        && b != c
        && b != d;

    /// <summary>The step to the outside of a bend that leaves both its arms about one metre away.</summary>
    public static Point Outward(Point before, Point bend, Point after)
    {
        const double SharpestCosine = 0.25;
        var arriving = (bend - before) * (1 / bend.DistanceTo(before));
        var leaving = (after - bend) * (1 / bend.DistanceTo(after));
        var difference = arriving - leaving;
        var sum = arriving + leaving;
        var halfCosine = sum.Length() / 2;
        var side = arriving.Cross(leaving) > 0 ? 1 : -1;
        var bisector = halfCosine > SharpestCosine ? new Point(sum.Y, -sum.X) * side : difference;
        return bisector * (1 / (bisector.Length() * Math.Max(halfCosine, SharpestCosine)));
    }
}
