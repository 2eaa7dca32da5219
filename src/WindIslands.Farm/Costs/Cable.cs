using System.Runtime.CompilerServices;
using WindIslands.Farm.Sites;

namespace WindIslands.Farm.Costs;

/// <summary>Cable as the Euclidean minimum spanning tree: a lower bound that ignores capacity and obstacles.</summary>
internal sealed class Cable(int capacity)
{
    // The turbines in the order in which Prim's algorithm joined them, each with the edge that joined it.
    private readonly Point[] _points = new Point[capacity];
    private readonly int[] _parent = new int[capacity];
    private readonly double[] _edge = new double[capacity];
    private readonly double[] _link = new double[capacity];
    private int _count;

    public static double Length(ReadOnlySpan<Point> layout) => new Cable(layout.Length).Span(layout);

    /// <summary>Builds the tree by Prim's algorithm, in O(N²), and returns its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Span(ReadOnlySpan<Point> layout)
    {
        _count = layout.Length;
        layout.CopyTo(_points);
        var (points, parent, edge) = (_points, _parent, _edge);
        edge.AsSpan(0, _count).Fill(double.PositiveInfinity);
        var length = 0.0;
        for (var next = 1; next < _count; next++)
        {
            var (joined, nearest, least) = (points[next - 1], next, double.PositiveInfinity);
            for (var i = next; i < _count; i++)
            {
                var squared = joined.SquaredDistanceTo(points[i]);
                if (squared < edge[i])
                    (edge[i], parent[i]) = (squared, next - 1);
                if (edge[i] < least)
                    (least, nearest) = (edge[i], i);
            }
            (points[next], points[nearest]) = (points[nearest], points[next]);
            (parent[next], parent[nearest]) = (parent[nearest], parent[next]);
            edge[nearest] = edge[next];
            length += edge[next] = Math.Sqrt(least);
        }
        return length;
    }

    /// <summary>The length of the tree last spanned if it had one more turbine, in O(N) (Chin and Houck, 1978).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LengthWith(Point added)
    {
        if (_count == 0)
            return 0;
        var link = _link;
        for (var i = 0; i < _count; i++)
            link[i] = added.DistanceTo(_points[i]);

        // Leaves first. Of a turbine's tree edge and its link to the new one, the shorter stays; the longer becomes its parent's option.
        var length = 0.0;
        for (var i = _count - 1; i > 0; i--)
        {
            length += double.MinNative(_edge[i], link[i]);
            link[_parent[i]] = double.MinNative(link[_parent[i]], double.MaxNative(_edge[i], link[i]));
        }
        return length + link[0];
    }
}
