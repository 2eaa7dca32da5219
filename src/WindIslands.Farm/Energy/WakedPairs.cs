using System.Numerics;
using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>
/// Ranks turbines from upstream to downstream in one wind direction, and lists the pairs in which one stands in the
/// other's wake cone. Pairs come in batches that stay in the cache, whatever the size of the farm.
/// </summary>
internal sealed class WakedPairs<TV>(int capacity, WakeCone cone)
    where TV : struct, ILanes<TV, double>
{
    private const int BatchSize = 1024;

    private readonly Point[] _local = new Point[capacity];
    private readonly int[] _turbineAt = new int[capacity];
    private readonly int[] _end = new int[capacity];
    private readonly LaneBuffer<double> _downwind = new(capacity);
    private readonly LaneBuffer<double> _across = new(capacity);

    public int Turbines { get; private set; }

    public int MostPairs => BatchSize + _local.Length;

    /// <summary>For each pair of the batch, the rank of the turbine that casts the wake.</summary>
    public LaneBuffer<int> Source { get; } = new(BatchSize + capacity);

    /// <summary>For each pair, the distance along the wind.</summary>
    public LaneBuffer<double> X { get; } = new(BatchSize + capacity);

    /// <summary>For each pair, the distance across the wind.</summary>
    public LaneBuffer<double> R { get; } = new(BatchSize + capacity);

    public int TurbineAt(int rank) => _turbineAt[rank];

    /// <summary>Where the pairs that wake this rank end. They start where those of the rank before it end.</summary>
    public int EndOf(int rank) => _end[rank];

    public void Place(ReadOnlySpan<Point> layout, Point[] neighbours)
    {
        Turbines = layout.Length + neighbours.Length;
        for (var i = 0; i < Turbines; i++)
        {
            _local[i] = (i < layout.Length ? layout[i] : neighbours[i - layout.Length]) - layout[0];
            _turbineAt[i] = i;
        }
    }

    /// <summary>An insertion sort, since the ranking of the direction before is nearly right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Face(Inflow inflow)
    {
        var downwind = _downwind.Slice(0, Turbines);
        var across = _across.Slice(0, Turbines);
        var (sin, cos, local, turbineAt) = (inflow.Sin, inflow.Cos, _local, _turbineAt);
        for (var next = 0; next < downwind.Length; next++)
        {
            var turbine = turbineAt[next];
            var at = local[turbine];
            var along = -at.X * sin - at.Y * cos;
            var rank = next;
            for (; rank > 0 && downwind[rank - 1] > along; rank--)
                (downwind[rank], across[rank], turbineAt[rank]) = (
                    downwind[rank - 1],
                    across[rank - 1],
                    turbineAt[rank - 1]
                );
            (downwind[rank], across[rank], turbineAt[rank]) = (along, at.X * cos - at.Y * sin, turbine);
        }
    }

    /// <summary>Lists the pairs of the ranks from <paramref name="firstRank"/> up to the rank returned, which is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Collect(int firstRank)
    {
        ref var downwind = ref _downwind.First;
        ref var across = ref _across.First;
        ref var sources = ref Source.First;
        ref var xs = ref X.First;
        ref var rs = ref R.First;
        var (halfWidth, slope, length) = (TV.Of(cone.HalfWidth), TV.Of(cone.Slope), cone.Length);

        var (rank, pairs) = (firstRank, 0);
        for (; rank < Turbines && pairs < BatchSize; rank++)
        {
            var (ownDownwind, ownAcross) = (Unsafe.Add(ref downwind, rank), Unsafe.Add(ref across, rank));
            for (var word = 0; word < rank; word += 64)
            {
                var inWord = Math.Min(64, rank - word);
                var inCone = 0UL;
                for (var lane = 0; lane < inWord; lane += TV.Count)
                {
                    var x = TV.Of(ownDownwind) - TV.Load(ref downwind, word + lane);
                    var r = TV.Abs(TV.Of(ownAcross) - TV.Load(ref across, word + lane));
                    inCone |= TV.LessBits(r, TV.MulAdd(slope, x, halfWidth)) << lane;
                }
                for (inCone &= ulong.MaxValue >> (64 - inWord); inCone != 0; inCone &= inCone - 1)
                {
                    var source = word + BitOperations.TrailingZeroCount(inCone);
                    var x = ownDownwind - Unsafe.Add(ref downwind, source);
                    if (x <= WakeModel.MinimumDownwind || x > length)
                        continue;
                    Unsafe.Add(ref sources, pairs) = source;
                    Unsafe.Add(ref xs, pairs) = x;
                    Unsafe.Add(ref rs, pairs++) = Math.Abs(ownAcross - Unsafe.Add(ref across, source));
                }
            }
            _end[rank] = pairs;
        }
        return rank;
    }
}
