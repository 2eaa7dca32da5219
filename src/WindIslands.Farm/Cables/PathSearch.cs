using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Cables;

/// <summary>
/// The shortest way of one cable, by A* over the corners that see each other. It starts knowing no obstacle, and
/// learns of each, with its corners, when it first runs into it. So its work grows with what is in the way, and not with
/// the farm.
/// </summary>
internal sealed class PathSearch
{
    /// <summary>A search that has tried so many straight pieces gives up.</summary>
    private const int MostPieces = 150_000;

    /// <summary>The metres by which a bend in a narrow gap counts longer, so that gaps are left to cables that need them.</summary>
    private const double NarrowGapToll = 2;

    private const int Start = 0;
    private const int End = 1;

    private readonly AreaEdges _edges;
    private readonly LaidObstacles? _obstacles;
    private readonly (int From, int To) _ends;
    private readonly List<Waypoint> _waypoints;
    private readonly List<int> _reached = [];
    private readonly List<int> _knownObstacles = [];
    private readonly HashSet<int> _knownRings = [];
    private readonly PriorityQueue<(int From, int To), double> _pieces = new();

    private PathSearch(AreaEdges edges, LaidObstacles? obstacles, Point[] nodes, int from, int to)
    {
        _edges = edges;
        _obstacles = obstacles;
        _ends = (from, to);
        _waypoints = [new(nodes[from], corner: null), new(nodes[to], corner: null)];
    }

    /// <param name="obstacles">Null to mind the area's edges alone.</param>
    /// <returns>The bends between two nodes; null if no way was found.</returns>
    public static Corner[]? Find(AreaEdges edges, LaidObstacles? obstacles, Point[] nodes, int from, int to) =>
        IsStraight(edges, obstacles, nodes, from, to) ? [] : new PathSearch(edges, obstacles, nodes, from, to).Run();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsStraight(AreaEdges edges, LaidObstacles? obstacles, Point[] nodes, int from, int to)
    {
        var box = Polyline.BoundsOf([nodes[from], nodes[to]]);
        for (var obstacle = 0; obstacle < obstacles?.Count; obstacle++)
        {
            if (obstacles.Blocks(obstacle, nodes[from], nodes[to], box, (from, to)))
                return false;
        }
        return edges.RingAcross(nodes[from], nodes[to]) is null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Corner[]? Run()
    {
        Reach(Start, from: Start);
        var tried = 0;
        while (tried < MostPieces && _pieces.TryDequeue(out var piece, out _))
        {
            if (_waypoints[piece.To].Previous is not null)
                continue;
            tried++;
            if (!IsClear(_waypoints[piece.From].Position, _waypoints[piece.To].Position))
                continue;
            if (piece.To == End)
                return BendsUpTo(piece.From);
            Reach(piece.To, piece.From);
        }
        return null;
    }

    private Corner[] BendsUpTo(int last)
    {
        var bends = new Stack<Corner>();
        for (var at = last; at != Start; at = _waypoints[at].Previous!.Value)
            bends.Push(_waypoints[at].Corner!);
        return [.. bends];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reach(int waypoint, int from)
    {
        _waypoints[waypoint].Metres = MetresBy(from, waypoint);
        _waypoints[waypoint].Previous = from;
        _reached.Add(waypoint);
        for (var next = End; next < _waypoints.Count; next++)
            Offer(waypoint, next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MetresBy(int from, int to)
    {
        var toll = _waypoints[to].Corner?.Room < Corner.FullRoom ? NarrowGapToll : 0;
        return _waypoints[from].Metres + _waypoints[from].Position.DistanceTo(_waypoints[to].Position) + toll;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int from, int to)
    {
        var (origin, target) = (_waypoints[from], _waypoints[to]);
        if (target.Previous is not null || origin.Position == target.Position)
            return;
        if (
            target.Corner?.IsTangentFrom(origin.Position) == false
            || origin.Corner?.IsTangentFrom(target.Position) == false
        )
            return;
        _pieces.Enqueue((from, to), MetresBy(from, to) + target.Position.DistanceTo(_waypoints[End].Position));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsClear(Point a, Point b)
    {
        var box = Polyline.BoundsOf([a, b]);
        foreach (var known in CollectionsMarshal.AsSpan(_knownObstacles))
        {
            if (_obstacles!.Blocks(known, a, b, box, _ends))
                return false;
        }
        if (_edges.RingAcross(a, b) is { } ring)
        {
            if (_knownRings.Add(ring))
                Learn(_edges.CornersOf(ring));
            return false;
        }
        for (var obstacle = 0; obstacle < _obstacles?.Count; obstacle++)
        {
            if (!_obstacles.Blocks(obstacle, a, b, box, _ends))
                continue;
            Learn(obstacle);
            return false;
        }
        return true;
    }

    private void Learn(int obstacle)
    {
        if (obstacle == _ends.From || obstacle == _ends.To || _knownObstacles.Contains(obstacle))
            return;
        _knownObstacles.Add(obstacle);
        Learn(_obstacles!.CornersOf(obstacle));
        Array.ForEach(_obstacles.EndsOf(obstacle), Learn);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Learn(IEnumerable<Corner> corners)
    {
        foreach (var corner in corners)
        {
            _waypoints.Add(new(corner.Position, corner));
            foreach (var reached in CollectionsMarshal.AsSpan(_reached))
                Offer(reached, _waypoints.Count - 1);
        }
    }

    /// <param name="corner">Null at the cable's two ends.</param>
    private sealed class Waypoint(Point position, Corner? corner)
    {
        public Point Position => position;

        public Corner? Corner => corner;

        public double Metres { get; set; }

        /// <summary>Null until it is reached.</summary>
        public int? Previous { get; set; }
    }
}
