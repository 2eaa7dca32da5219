using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;

namespace WindIslands.Search.Routing;

/// <summary>
/// Estimates what the crossings in a tree will cost once its cables are laid, and follows that through changes. A feeder
/// goes round one end of the branch that it crosses. Any other crossing costs so much that it does not last.
/// </summary>
/// <param name="typicalCost">Of one cable between neighbours.</param>
/// <param name="wariness">What every crossing of a feeder costs beyond its detour, in typical cables.</param>
internal sealed class Detours(Distances distances, int turbines, double typicalCost, double wariness)
{
    private const double TangleInTypicalCables = 3;

    // By turbine, for the tree that was last kept.
    private readonly int[] _parents = [.. Enumerable.Repeat(CableTree.None, turbines)];
    private readonly Point[][] _paths = new Point[turbines][];
    private readonly Bounds[] _boxes = new Bounds[turbines];
    private readonly List<Crossing> _kept = [];

    // Of the tree on trial.
    private readonly List<(int Turbine, Point[] Path, Bounds Box)> _changed = [];
    private readonly bool[] _isChanged = new bool[turbines];
    private readonly List<Crossing> _new = [];

    /// <summary>By turbine: whether its feeder has gained, lost or rearranged turbines, so that the way round it is new.</summary>
    private readonly bool[] _isDisturbed = new bool[turbines];

    /// <summary>A feeder too many in one of them costs as much as a tangle.</summary>
    public StraitLimits? Straits { get; init; }

    /// <summary>Of the detours of the tree that was last kept.</summary>
    public double Cost { get; private set; }

    /// <summary>Whether a tree differs from the one that was kept, and its detours cost less than a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(CableTree tree, double limit)
    {
        FindChanges(tree);
        if (_changed.Count == 0)
            return false;
        var cost = CostOfJams(tree);
        foreach (ref var crossing in CollectionsMarshal.AsSpan(_kept))
        {
            if (!IsGone(crossing))
                cost += IsDisturbed(crossing) ? CostOf(crossing, tree) : crossing.Cost;
        }
        _new.Clear();
        for (var change = 0; change < _changed.Count && cost < limit; change++)
        {
            var first = _new.Count;
            FindCrossingsOf(change);
            foreach (ref var crossing in CollectionsMarshal.AsSpan(_new)[first..])
                cost += crossing.Cost = CostOf(crossing, tree);
        }
        return cost < limit;
    }

    /// <summary>Makes the tree of the last trial, which passed, the one that changes are counted from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep(CableTree tree)
    {
        foreach (var (turbine, path, box) in _changed)
            (_parents[turbine], _paths[turbine], _boxes[turbine]) = (tree.ParentOf(turbine), path, box);
        _kept.RemoveAll(crossing => IsGone(crossing));
        _kept.AddRange(_new);
        Cost = CostOfJams(tree);
        foreach (ref var crossing in CollectionsMarshal.AsSpan(_kept))
        {
            if (IsDisturbed(crossing))
                crossing.Cost = CostOf(crossing, tree);
            Cost += crossing.Cost;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOfJams(CableTree tree) =>
        Straits is null ? 0 : Straits.Excess(tree) * (TangleInTypicalCables + wariness) * typicalCost;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsGone(in Crossing crossing) => _isChanged[crossing.First] | _isChanged[crossing.Second];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsDisturbed(in Crossing crossing) => _isDisturbed[crossing.First] | _isDisturbed[crossing.Second];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindChanges(CableTree tree)
    {
        _changed.Clear();
        Array.Clear(_isChanged);
        Array.Clear(_isDisturbed);
        var parents = _parents;
        for (var turbine = 0; turbine < parents.Length; turbine++)
        {
            if (tree.ParentOf(turbine) == parents[turbine])
                continue;
            var path = distances.PathBetween(turbine, tree.ParentOf(turbine));
            _changed.Add((turbine, path, Polyline.BoundsOf(path)));
            _isChanged[turbine] = true;
            Disturb(tree, tree.HeadOf(turbine));
            if (parents[turbine] != CableTree.None && parents[turbine] < turbines)
                Disturb(tree, tree.HeadOf(parents[turbine]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Disturb(CableTree tree, int turbine)
    {
        if (_isDisturbed[turbine])
            return;
        _isDisturbed[turbine] = true;
        for (var child = tree.FirstChildOf(turbine); child != CableTree.None; child = tree.NextSiblingOf(child))
            Disturb(tree, child);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindCrossingsOf(int change)
    {
        var (turbine, path, box) = _changed[change];
        var boxes = _boxes;
        for (var other = 0; other < boxes.Length; other++)
        {
            ref var its = ref boxes[other];
            // Without short cuts, since no branch here could be predicted.
            var overlaps =
                its.Min.X <= box.Max.X & box.Min.X <= its.Max.X & its.Min.Y <= box.Max.Y & box.Min.Y <= its.Max.Y;
            if (overlaps && !_isChanged[other])
                AddCrossings(turbine, path, other, _paths[other]);
        }
        foreach (var (other, otherPath, otherBox) in CollectionsMarshal.AsSpan(_changed)[..change])
        {
            if (box.Overlaps(otherBox))
                AddCrossings(turbine, path, other, otherPath);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCrossings(int first, Point[] a, int second, Point[] b)
    {
        for (var i = 1; i < a.Length; i++)
        {
            for (var j = 1; j < b.Length; j++)
            {
                if (Polyline.Cross(a[i - 1], a[i], b[j - 1], b[j]))
                    _new.Add(new(first, second, (a[i - 1], a[i]), (b[j - 1], b[j])));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOf(in Crossing crossing, CableTree tree)
    {
        var (first, second, firstPiece, secondPiece) = crossing;
        if (tree.IsHead(first) == tree.IsHead(second))
            return (TangleInTypicalCables + wariness) * typicalCost;
        var (feeder, piece, crossed) = tree.IsHead(first) ? (first, firstPiece, second) : (second, secondPiece, first);
        return MetresRound(tree, piece, crossed) * tree.PriceAbove(feeder) + wariness * typicalCost;
    }

    /// <summary>The way round all that hangs on a crossed cable, or round the rest of its feeder's turbines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MetresRound(CableTree tree, (Point From, Point To) piece, int crossed)
    {
        var (from, to) = piece;
        var isLeft = IsLeft(crossed);
        var roundBranch = LongestWayBy(crossed, isLeft, without: CableTree.None);
        var roundRest = LongestWayBy(tree.HeadOf(crossed), !isLeft, without: crossed);
        return Math.Max(0, Math.Min(roundBranch, roundRest) - from.DistanceTo(to));

        bool IsLeft(int turbine) => (to - from).Cross(distances.Nodes[turbine] - from) > 0;

        double LongestWayBy(int turbine, bool side, int without)
        {
            var position = distances.Nodes[turbine];
            var longest = IsLeft(turbine) == side ? from.DistanceTo(position) + position.DistanceTo(to) : 0;
            for (var child = tree.FirstChildOf(turbine); child != CableTree.None; child = tree.NextSiblingOf(child))
            {
                if (child != without)
                    longest = Math.Max(longest, LongestWayBy(child, side, without));
            }
            return longest;
        }
    }

    /// <summary>Two cables, by their turbines, and the straight pieces of them that cross.</summary>
    private record struct Crossing(
        int First,
        int Second,
        (Point From, Point To) FirstPiece,
        (Point From, Point To) SecondPiece
    )
    {
        public double Cost { get; set; }
    }
}
