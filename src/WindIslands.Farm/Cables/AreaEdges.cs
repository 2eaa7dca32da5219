using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using WindIslands.Farm.Layouts;
using Point = WindIslands.Farm.Layouts.Point;

namespace WindIslands.Farm.Cables;

/// <summary>The edges of a <see cref="CableArea"/>, and the corners round which a cable may have to bend.</summary>
internal sealed class AreaEdges
{
    /// <summary>Edges are looked at in runs of this many, each within one box.</summary>
    private const int EdgesPerRun = 16;

    private readonly List<(Point[] Path, Bounds Box, int Ring)> _runs = [];
    private readonly List<Corner[]> _corners = [];

    public AreaEdges(Polygon[] pieces)
    {
        foreach (var piece in pieces)
        {
            AddRing(piece.Shell, isHole: false);
            foreach (var hole in piece.Holes)
                AddRing(hole, isHole: true);
        }
    }

    public bool AreNone => _runs.Count == 0;

    /// <summary>Those that jut into the area.</summary>
    public Corner[] CornersOf(int ring) => _corners[ring];

    /// <summary>Those of all the corners.</summary>
    public IEnumerable<Point> Vertices => _corners.SelectMany(ring => ring, (_, corner) => corner.OnEdge!.Value.Vertex);

    /// <summary>The nearest point of each edge that comes within reach of a point.</summary>
    public IEnumerable<Point> NearestWithin(Point point, double reach) =>
        _runs
            .Where(run => run.Box.DistanceTo(point) < reach)
            .SelectMany(run => run.Path.Zip(run.Path.Skip(1), (from, to) => Polyline.Nearest(point, from, to)))
            .Where(nearest => nearest.DistanceTo(point) < reach);

    /// <returns>A ring that lies across the straight way between two points; null if none does.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? RingAcross(Point from, Point to)
    {
        var box = Polyline.BoundsOf([from, to]);
        foreach (var (path, runBox, ring) in CollectionsMarshal.AsSpan(_runs))
        {
            if (!runBox.Overlaps(box))
                continue;
            for (var i = 1; i < path.Length; i++)
            {
                if (Polyline.Cross(from, to, path[i - 1], path[i]))
                    return ring;
            }
        }
        return null;
    }

    private void AddRing(LinearRing ring, bool isHole)
    {
        // In whole millimetres, which hides the last bits by which the system's sines differ.
        var vertices = ring.Coordinates.Select(vertex => new Point(vertex.X, vertex.Y).ToMillimetres()).ToList();
        if (Orientation.IsCCW(ring.Coordinates) == isHole)
            vertices.Reverse();
        Point[] path = [.. vertices.Where((vertex, i) => i == 0 || vertex != vertices[i - 1])];
        for (var first = 0; first + 1 < path.Length; first += EdgesPerRun)
        {
            var run = path[first..Math.Min(first + EdgesPerRun + 1, path.Length)];
            _runs.Add((run, Polyline.BoundsOf(run), _corners.Count));
        }
        _corners.Add([.. JuttingCorners(path)]);
    }

    /// <summary>The area lies to the left, so those are the turns to the right.</summary>
    private static IEnumerable<Corner> JuttingCorners(Point[] closed)
    {
        for (var i = 1; i < closed.Length; i++)
        {
            var (before, vertex, after) = (closed[i - 1], closed[i], closed[i % (closed.Length - 1) + 1]);
            if ((vertex - before).Cross(after - vertex) < 0)
                yield return new(vertex + Polyline.Outward(before, vertex, after) * Corner.FullRoom)
                {
                    OnEdge = (before, vertex, after),
                };
        }
    }
}
