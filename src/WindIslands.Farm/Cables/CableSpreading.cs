using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Cables;

/// <summary>
/// Pushes laid cables apart until they keep their separation, and then draws those that moved tight again. No push takes
/// a cable across another, so those that round one corner nest, and feeders fan out, in the order that they have.
/// </summary>
/// <param name="nodes">The turbines and then the substations.</param>
/// <param name="radii">By node: what a cable that does not end on it keeps from it.</param>
/// <param name="parents">By turbine: the node at which its cable ends.</param>
/// <param name="paths">By turbine, with both ends. None touches another. They are replaced as they move.</param>
internal sealed class CableSpreading(
    CableSeparation separation,
    AreaEdges edges,
    Point[] nodes,
    double[] radii,
    int[] parents,
    Point[][] paths
)
{
    private const int MostRounds = 120;
    private const int MostTightenings = 6;

    // Cables that are jammed would push each other for ever.
    private const int MostPushesPerCable = 500;
    private const int SparePushes = 10_000;

    // A push goes beyond the separation by a share of it, which settles a bundle in few rounds. The share falls with
    // each round, for the bundles that only just fit.
    private const double FirstOvershoot = 0.1;
    private const double OvershootDecay = 0.98;

    /// <summary>How often a push that meets something is tried again at half its length.</summary>
    private const int MostHalvings = 7;

    /// <summary>So that rounding a position to millimetres cannot break the separation.</summary>
    private readonly double _least = separation.Metres + CableLaying.RoundingMetres;

    private readonly Bounds[] _boxes = Array.ConvertAll(paths, path => Polyline.BoundsOf(path));

    /// <summary>By turbine: whether its cable has yet to be found clear where it now lies.</summary>
    private readonly bool[] _isUnsettled = Array.ConvertAll(paths, _ => true);

    /// <summary>By turbine: whether its cable is pushing on others, which must not push back.</summary>
    private readonly bool[] _isPushing = new bool[paths.Length];

    private double _overshoot = FirstOvershoot * separation.Metres;
    private int _pushesLeft = SparePushes + MostPushesPerCable * paths.Length;

    /// <summary>By turbine: whether its cable lies as it did before, and so is left alone unless it is pushed.</summary>
    public bool[] IsOld { get; init; } = new bool[paths.Length];

    /// <summary>If not, those are not pushed either.</summary>
    public bool PushesOld { get; init; }

    /// <returns>False if some cables have no room to part.</returns>
    public bool Run()
    {
        Point[][] laid = [.. paths];
        for (var round = 0; round < MostRounds && _pushesLeft > 0 && _isUnsettled.Contains(true); round++)
        {
            for (var cable = 0; cable < paths.Length; cable++)
            {
                if (!_isUnsettled[cable])
                    continue;
                if (round > 0)
                    MergeBends(cable);
                _isUnsettled[cable] = !IsOld[cable] && !IsClear(cable, pushes: true);
            }
            _overshoot *= OvershootDecay;
        }
        if (_isUnsettled.Contains(true))
            return false;
        int[] moved = [.. Enumerable.Range(0, paths.Length).Where(cable => paths[cable] != laid[cable])];
        for (var round = 0; round < MostTightenings; round++)
        {
            if (Array.FindAll(moved, Tighten) is [])
                break;
        }
        return true;
    }

    /// <summary>Bends that were pushed together would each have to be moved in turn.</summary>
    private void MergeBends(int cable)
    {
        for (var bend = paths[cable].Length - 2; bend > 0; bend--)
        {
            var path = paths[cable];
            if (
                path[bend].DistanceTo(path[bend - 1]) < separation.Metres / 3
                && Without(cable, path, bend) is { } merged
            )
                Replace(cable, merged);
        }
    }

    /// <summary>Takes out each bend that a cable can do without, and draws the others in.</summary>
    /// <returns>Whether it changed.</returns>
    private bool Tighten(int cable)
    {
        var before = paths[cable];
        for (var bend = before.Length - 2; bend > 0; bend--)
        {
            var path = paths[cable];
            if (Takes(cable, Without(cable, path, bend), bend, bend))
                continue;
            var step = Polyline.Nearest(path[bend], path[bend - 1], path[bend + 1]) - path[bend];
            step *= Math.Min(0.5, separation.Metres / step.Length());
            for (; step.Length() > FirstOvershoot * separation.Metres; step *= 0.25)
            {
                if (Takes(cable, Moved(cable, path, bend, path[bend] + step), bend, bend + 1))
                    break;
            }
        }
        return paths[cable] != before;
    }

    /// <summary>Gives a cable a path if the one or two pieces in which that differs are clear.</summary>
    private bool Takes(int cable, Point[]? path, int firstPiece, int lastPiece)
    {
        if (path is null)
            return false;
        var before = paths[cable];
        paths[cable] = path;
        var isClear =
            IsClear(cable, firstPiece, pushes: false)
            && (lastPiece == firstPiece || IsClear(cable, lastPiece, pushes: false));
        paths[cable] = isClear ? path : before;
        return isClear;
    }

    private bool IsClear(int cable, bool pushes)
    {
        var isClear = true;
        for (var piece = 1; piece < paths[cable].Length; piece++)
            isClear &= IsClear(cable, piece, pushes);
        return isClear;
    }

    /// <summary>Whether a straight piece keeps its distance from all nodes and cables.</summary>
    /// <param name="piece">The index of its end in the cable's path.</param>
    /// <param name="pushes">Whether to push apart what is too near.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsClear(int cable, int piece, bool pushes)
    {
        var isClear = true;
        var box = Polyline.BoundsOf(paths[cable].AsSpan(piece - 1, 2));
        for (var node = 0; node < nodes.Length; node++)
        {
            if (!box.Widened(radii[node]).Contains(nodes[node]) || node == cable || node == parents[cable])
                continue;
            var gap = new Gap(Polyline.Nearest(nodes[node], paths[cable][piece - 1], paths[cable][piece]), nodes[node]);
            if (gap.Metres >= radii[node])
                continue;
            if (!pushes)
                return false;
            isClear = false;
            Push(cable, gap, radii[node] + _overshoot - gap.Metres);
        }

        var reach = box.Widened(_least);
        for (var other = 0; other < paths.Length; other++)
        {
            if (!reach.Overlaps(_boxes[other]) || other == cable)
                continue;
            var shared = SharedNode(cable, other);
            for (var its = 1; its < paths[other].Length; its++)
            {
                var (c, d) = (paths[other][its - 1], paths[other][its]);
                if (!reach.Overlaps(Polyline.BoundsOf([c, d])))
                    continue;
                var gap = separation.GapBetween(paths[cable][piece - 1], paths[cable][piece], c, d, shared);
                if (gap.Metres >= _least)
                    continue;
                if (!pushes)
                    return false;
                isClear = false;
                var (own, others) = (GiveOf(cable, gap.From), GiveOf(other, gap.To));
                var metres = (_least + _overshoot - gap.Metres) / (own + others);
                Push(other, gap.Reversed, metres * others);
                Push(cable, gap, metres * own);
            }
        }
        return isClear;
    }

    private Point? SharedNode(int cable, int other) =>
        parents[other] == cable ? nodes[cable]
        : parents[cable] == other || parents[cable] == parents[other] ? nodes[parents[cable]]
        : null;

    /// <summary>How far a taut string gives at a point, for its ends hold it. So the cable that loses least moves most.</summary>
    private double GiveOf(int cable, Point point)
    {
        var (behind, ahead) = (point.DistanceTo(nodes[cable]), point.DistanceTo(nodes[parents[cable]]));
        return IsFirm(cable) ? 0 : behind * ahead / (behind + ahead);
    }

    /// <summary>
    /// Moves a cable away from the far side of a gap, by a bend that it has there or a new one, as far as there is room. It
    /// first pushes on a cable that is in its way.
    /// </summary>
    private void Push(int cable, Gap gap, double metres)
    {
        if (
            !(metres > CableLaying.RoundingMetres && gap.Metres > 0)
            || _isPushing[cable]
            || IsFirm(cable)
            || _pushesLeft == 0
        )
            return;
        _pushesLeft--;
        var (path, bend) = WithBendAt(paths[cable], gap.From);
        var (before, after) = (path[bend - 1], path[bend + 1]);
        var step = (gap.From - gap.To) * (metres / gap.Metres);
        _isPushing[cable] = true;
        foreach (var end in (ReadOnlySpan<Point>)[before, after])
        {
            if (CableAcross(cable, end, path[bend] + step) is { } other)
                PushOn(other, path[bend], end, metres);
        }
        _isPushing[cable] = false;

        for (var halving = 0; halving <= MostHalvings; halving++, step *= 0.5)
        {
            if (Moved(cable, path, bend, path[bend] + step) is { } moved)
            {
                Replace(cable, moved);
                return;
            }
        }

        // A long piece may rest on something far from the push, and its halves can fold round that.
        var far = IsOpen(cable, before, path[bend] + step) ? bend + 1 : bend;
        if (path[far - 1].DistanceTo(path[far]) > 2 * separation.Metres)
            Replace(cable, [.. path[..far], ((path[far - 1] + path[far]) * 0.5).ToMillimetres(), .. path[far..]]);
    }

    /// <summary>Pushes a cable as far as a piece of another would swing into it, if that turned about its end.</summary>
    private void PushOn(int other, Point bend, Point end, double metres)
    {
        var (path, gap) = (paths[other], Gap.None);
        var swing = double.NegativeInfinity;
        for (var i = 1; i < path.Length; i++)
        {
            Compare(new(path[i], Polyline.Nearest(path[i], bend, end)));
            Compare(new(Polyline.Nearest(bend, path[i - 1], path[i]), bend));
        }
        Push(other, gap, swing + _overshoot);

        void Compare(Gap near)
        {
            var beyond = metres * near.To.DistanceTo(end) / bend.DistanceTo(end) - near.Metres;
            if (beyond > swing && near.From != path[0] && near.From != path[^1])
                (gap, swing) = (near, beyond);
        }
    }

    /// <summary>A path with a bend within the separation of one of its points, which it may have had, and that bend's index.</summary>
    private (Point[] Path, int Bend) WithBendAt(Point[] path, Point point)
    {
        var piece = 1;
        for (var i = 2; i < path.Length; i++)
        {
            if (
                Polyline.SquaredDistance(point, path[i - 1], path[i])
                < Polyline.SquaredDistance(point, path[piece - 1], path[piece])
            )
                piece = i;
        }
        var behind = piece > 1 ? path[piece - 1].DistanceTo(point) : double.PositiveInfinity;
        var ahead = piece < path.Length - 1 ? path[piece].DistanceTo(point) : double.PositiveInfinity;
        return Math.Min(behind, ahead) > separation.Metres
            ? ([.. path[..piece], Polyline.Nearest(point, path[piece - 1], path[piece]), .. path[piece..]], piece)
            : (path, behind < ahead ? piece - 1 : piece);
    }

    /// <returns>Null if the path would then touch another, or leave the area.</returns>
    private Point[]? Moved(int cable, Point[] path, int bend, Point to)
    {
        to = to.ToMillimetres();
        return IsOpen(cable, path[bend - 1], to) && IsOpen(cable, to, path[bend + 1])
            ? [.. path[..bend], to, .. path[(bend + 1)..]]
            : null;
    }

    private Point[]? Without(int cable, Point[] path, int bend) =>
        IsOpen(cable, path[bend - 1], path[bend + 1]) ? [.. path[..bend], .. path[(bend + 1)..]] : null;

    private void Replace(int cable, Point[] path) =>
        (paths[cable], _boxes[cable], _isUnsettled[cable], IsOld[cable]) = (path, Polyline.BoundsOf(path), true, false);

    private bool IsFirm(int cable) => IsOld[cable] && !PushesOld;

    private bool IsOpen(int cable, Point from, Point to) =>
        CableAcross(cable, from, to) is null && edges.RingAcross(from, to) is null;

    /// <returns>Another cable that a straight piece of one would touch; null if there is none.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? CableAcross(int cable, Point from, Point to)
    {
        var box = Polyline.BoundsOf([from, to]).Widened(LaidObstacles.Touching);
        for (var other = 0; other < paths.Length; other++)
        {
            if (
                box.Overlaps(_boxes[other])
                && other != cable
                && LaidObstacles.Meets(paths[other], from, to, nodes[cable], nodes[parents[cable]])
            )
                return other;
        }
        return null;
    }
}
