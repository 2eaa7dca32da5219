using System.Runtime.CompilerServices;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;

namespace WindIslands.Search.Routing;

/// <summary>The shortest ways between a farm's nodes past the area's edges, each worked out when first asked for. Not thread-safe.</summary>
/// <param name="nodes">The turbines and then the substations.</param>
/// <param name="edges">Null for straight lines, and then the nodes may be moved.</param>
internal sealed class Distances(Point[] nodes, AreaEdges? edges)
{
    /// <summary>The length of a way that does not exist: beyond any other, but finite, so that sums of them compare.</summary>
    public const float NoWay = 1e8f;

    /// <summary>By the higher node and then the lower; zero until known.</summary>
    private readonly float[][]? _metres = edges is { AreNone: false }
        ? [.. nodes.Select((_, node) => new float[node + 1])]
        : null;
    private readonly Dictionary<(int From, int To), Point[]> _bends = [];

    public Point[] Nodes => nodes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Between(int a, int b)
    {
        if (_metres is null)
            return nodes[a].DistanceTo(nodes[b]);
        var (high, low) = a > b ? (a, b) : (b, a);
        var known = _metres[high][low];
        return known > 0 ? known : Measure(high, low);
    }

    /// <summary>With both ends.</summary>
    public Point[] PathBetween(int a, int b)
    {
        if (_metres is null || Between(a, b) == NoWay || !_bends.TryGetValue(a > b ? (a, b) : (b, a), out var bends))
            return [nodes[a], nodes[b]];
        return [nodes[a], .. a > b ? bends : Enumerable.Reverse(bends), nodes[b]];
    }

    private float Measure(int high, int low)
    {
        if (PathSearch.Find(edges!, obstacles: null, nodes, high, low) is not { } corners)
            return _metres![high][low] = NoWay;
        var bends = Array.ConvertAll(corners, corner => corner.Position);
        if (bends.Length > 0)
            _bends[(high, low)] = bends;
        return _metres![high][low] = (float)Polyline.Length([nodes[high], .. bends, nodes[low]]);
    }
}
