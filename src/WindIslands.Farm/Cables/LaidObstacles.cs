using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Cables;

/// <summary>
/// What a new cable must avoid beside the area's edges: a circle round each turbine and substation, and the cables that are
/// laid. Each has a number, the circles first, and corners by which to pass it.
/// </summary>
/// <param name="nodes">The turbines and then the substations.</param>
/// <param name="radii">By node.</param>
internal sealed class LaidObstacles(Point[] nodes, double[] radii)
{
    /// <summary>Cables that come nearer than this, in metres, touch.</summary>
    public const double Touching = 0.02;

    private const int CornersPerCircle = 8;

    /// <summary>An octagon's corner over the radius of the circle that it holds, rounded up.</summary>
    private const double CornerReach = 1.083;

    private readonly List<Laid> _cables = [];

    public int Count => nodes.Length + _cables.Count;

    public void Lay(int from, int to, Corner[] bends)
    {
        Point[] path = [nodes[from], .. bends.Select(bend => bend.Position), nodes[to]];
        _cables.Add(new(from, to, path, bends, Polyline.BoundsOf(path).Widened(Touching)));
    }

    /// <summary>Whether it stands in the way of a straight piece of the cable between two nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Blocks(int obstacle, Point a, Point b, in Bounds box, (int From, int To) ends)
    {
        if (obstacle >= nodes.Length)
        {
            var cable = _cables[obstacle - nodes.Length];
            return cable.Box.Overlaps(box) && Meets(cable.Path, a, b, nodes[ends.From], nodes[ends.To]);
        }
        var (centre, radius) = (nodes[obstacle], radii[obstacle]);
        return box.Widened(radius).Contains(centre)
            && obstacle != ends.From
            && obstacle != ends.To
            && Polyline.SquaredDistance(centre, a, b) < radius * radius;
    }

    /// <summary>The circles at a cable's ends, round which the way past it leads; none for a circle.</summary>
    public int[] EndsOf(int obstacle) =>
        obstacle < nodes.Length ? [] : [_cables[obstacle - nodes.Length].From, _cables[obstacle - nodes.Length].To];

    public IEnumerable<Corner> CornersOf(int obstacle) =>
        obstacle < nodes.Length ? RoundCircle(obstacle) : BesideBends(_cables[obstacle - nodes.Length]);

    /// <summary>Two cables may meet only at a node that both end on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Meets(Point[] path, Point a, Point b, Point start, Point end)
    {
        for (var i = 1; i < path.Length; i++)
        {
            var (c, d) = (path[i - 1], path[i]);
            if (
                Polyline.Cross(a, b, c, d)
                || Touches(a, c, d)
                || Touches(b, c, d)
                || Touches(c, a, b)
                || Touches(d, a, b)
            )
                return true;
        }
        return false;

        bool Touches(Point point, Point from, Point to) =>
            Polyline.SquaredDistance(point, from, to) < Touching * Touching
            && !((point == start || point == end) && (point == from || point == to));
    }

    /// <summary>Halfway into the room on either side, for a cable that must pass between two, or else clear outside it.</summary>
    private static IEnumerable<Corner> BesideBends(Laid cable)
    {
        foreach (var (index, bend) in cable.Bends.Index())
        {
            var outward = Polyline.Outward(cable.Path[index], bend.Position, cable.Path[index + 2]) * bend.Room;
            yield return new(bend.Position + outward, bend.Room);
            yield return new(bend.Position + outward * 0.5, bend.Room / 2);
            yield return new(bend.Position - outward * 0.5, bend.Room / 2);
        }
    }

    private IEnumerable<Corner> RoundCircle(int node)
    {
        var reach = (radii[node] + Corner.FullRoom) * CornerReach;
        for (var corner = 0; corner < CornersPerCircle; corner++)
            yield return new(nodes[node] + Point.AtBearing(360 * (corner + 0.5) / CornersPerCircle) * reach);
    }

    private sealed record Laid(int From, int To, Point[] Path, Corner[] Bends, Bounds Box);
}
