using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Cables;

/// <summary>Cable as the Euclidean minimum spanning tree: a lower bound that ignores capacity and obstacles.</summary>
/// <param name="anchors">Built turbines and substations, which every tree joins.</param>
/// <param name="pricePerMetre">For the estimate of its cost.</param>
internal sealed class SpanningTree(int capacity, Point[] anchors, double pricePerMetre = 0) : ICableEstimate
{
    // The turbines in the order in which Prim's algorithm joined them, each with the edge that joined it.
    private readonly Point[] _points = new Point[capacity + anchors.Length];
    private readonly int[] _parent = new int[capacity + anchors.Length];
    private readonly double[] _edge = new double[capacity + anchors.Length];

    // By turbine, the shortest way so far from its subtree to an added turbine.
    private readonly double[] _link = new double[capacity + anchors.Length];
    private int _count;

    /// <summary>Where the turbines and anchors are a part of a farm: what the rest adds to an estimate.</summary>
    public double MetresElsewhere { get; set; }

    public static double Length(ReadOnlySpan<Turbine> layout) =>
        new SpanningTree(layout.Length, anchors: []).Build(layout);

    public CableTotal Of(ReadOnlySpan<Turbine> layout) => Priced(Build(layout));

    public CableTotal With(Turbine turbine) => Priced(LengthWith(turbine.Position));

    /// <summary>Builds the tree by Prim's algorithm, in O(N²), and returns its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Build(ReadOnlySpan<Turbine> layout)
    {
        _count = layout.Length + anchors.Length;
        for (var i = 0; i < _count; i++)
        {
            _points[i] = i < layout.Length ? layout[i].Position : anchors[i - layout.Length];
            _edge[i] = double.PositiveInfinity;
        }

        var length = 0.0;
        for (var next = 1; next < _count; next++)
        {
            var nearest = FindNearestToTree(next);
            Swap(next, nearest);
            _edge[next] = Math.Sqrt(_edge[next]);
            length += _edge[next];
        }
        return length;
    }

    /// <summary>The length of the last tree if it had one more turbine, in O(N) (Chin and Houck, 1978).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LengthWith(Point added)
    {
        if (_count == 0)
            return 0;

        var link = _link;
        for (var i = 0; i < _count; i++)
            link[i] = added.DistanceTo(_points[i]);

        // Leaves first. Of a turbine's tree edge and its link to the new one, the shorter stays, and the longer
        // becomes an option for its parent.
        var length = 0.0;
        for (var i = _count - 1; i > 0; i--)
        {
            length += double.MinNative(_edge[i], link[i]);
            link[_parent[i]] = double.MinNative(link[_parent[i]], double.MaxNative(_edge[i], link[i]));
        }
        return length + link[0];
    }

    private CableTotal Priced(double metres) =>
        new(metres + MetresElsewhere, (metres + MetresElsewhere) * pricePerMetre);

    /// <summary>Until a turbine is joined, its edge is the squared distance to the tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindNearestToTree(int firstUnjoined)
    {
        var points = _points;
        var edge = _edge;
        var lastJoined = firstUnjoined - 1;
        var nearest = firstUnjoined;
        var least = double.PositiveInfinity;
        for (var i = firstUnjoined; i < _count; i++)
        {
            var squared = points[lastJoined].SquaredDistanceTo(points[i]);
            if (squared < edge[i])
            {
                edge[i] = squared;
                _parent[i] = lastJoined;
            }
            if (edge[i] < least)
            {
                least = edge[i];
                nearest = i;
            }
        }
        return nearest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Swap(int a, int b)
    {
        (_points[a], _points[b]) = (_points[b], _points[a]);
        (_parent[a], _parent[b]) = (_parent[b], _parent[a]);
        (_edge[a], _edge[b]) = (_edge[b], _edge[a]);
    }
}
