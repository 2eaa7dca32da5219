using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>
/// Ranks turbines from upstream to downstream in one wind direction, and lists the pairs in which one stands in the
/// other's wake cone. Pairs are listed a few at a time, so that they stay in the cache whatever the size of the farm.
/// </summary>
internal sealed class WakedPairs<TV, T>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>A list is closed after the rank that brings it to this many pairs.</summary>
    public const int FullList = 1024;

    private const int BitsPerWord = 64;

    private readonly WakeCone[] _cones;
    private readonly double[] _hubHeights;
    private readonly bool _hubsDiffer;

    // By turbine: the layout's first, then the neighbours. Positions are from the first, for precision.
    private readonly Turbine[] _turbines;
    private int _count;
    private int _earning;

    // By rank.
    private readonly int[] _turbineAt;
    private readonly int[] _end;
    private readonly int[] _typeAt;
    private readonly double[] _exactDownwind;
    private readonly double[] _exactAcross;

    // By rank, for the cones. A pair's distances come from the exact ones, since single precision would blur them.
    private readonly LaneBuffer<T> _downwind;
    private readonly LaneBuffer<T> _across;
    private readonly LaneBuffer<T> _coneHalfWidth;
    private readonly LaneBuffer<T> _coneSlope;

    // One bit for each rank. A shift of a ulong takes its count modulo 64.
    private readonly ulong[] _matters;

    /// <param name="cones">By turbine type.</param>
    /// <param name="hubHeights">By turbine type.</param>
    public WakedPairs(int capacity, WakeCone[] cones, double[] hubHeights)
    {
        _cones = cones;
        _hubHeights = hubHeights;
        _hubsDiffer = hubHeights.Distinct().Count() > 1;
        _turbines = new Turbine[capacity];
        _turbineAt = new int[capacity];
        _end = new int[capacity];
        _typeAt = new int[capacity];
        _exactDownwind = new double[capacity];
        _exactAcross = new double[capacity];
        _downwind = new(capacity);
        _across = new(capacity);
        _coneHalfWidth = new(capacity);
        _coneSlope = new(capacity);
        _matters = new ulong[capacity / BitsPerWord + 1];
        Source = new(FullList + capacity);
        Downwind = new(FullList + capacity);
        OffAxis = new(FullList + capacity);
        for (var rank = 0; rank < capacity; rank++)
            SetCone(rank, cones[0]);
    }

    /// <summary>The ranks up to the last turbine that earns. Neighbours behind that do not matter.</summary>
    public int Ranks { get; private set; }

    /// <summary>For each listed pair, the rank of the turbine that casts the wake.</summary>
    public LaneBuffer<int> Source { get; }

    /// <summary>For each listed pair, the distance along the wind.</summary>
    public LaneBuffer<T> Downwind { get; }

    /// <summary>For each listed pair, the distance from the target's hub to the wake's axis.</summary>
    public LaneBuffer<T> OffAxis { get; }

    public int TurbineAt(int rank) => _turbineAt[rank];

    public int TypeAt(int rank) => _typeAt[rank];

    /// <summary>False for a neighbour whose wake reaches no earning turbine, not even by way of others.</summary>
    public bool Matters(int rank) => (_matters[rank / BitsPerWord] >> rank & 1) != 0;

    /// <summary>Where the pairs that wake this rank end. They start where those of the rank before it end.</summary>
    public int EndOf(int rank) => _end[rank];

    public void Place(ReadOnlySpan<Turbine> layout, ReadOnlySpan<Turbine> neighbours)
    {
        _earning = layout.Length;
        _count = layout.Length + neighbours.Length;
        for (var i = 0; i < _count; i++)
        {
            var turbine = i < layout.Length ? layout[i] : neighbours[i - layout.Length];
            _turbines[i] = turbine.At(turbine.Position - layout[0].Position);
            _turbineAt[i] = i;
        }
    }

    /// <summary>Ranks the turbines in the wind from one direction.</summary>
    /// <param name="conesAreKnown">False if each cone is set only once its turbine is solved.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Face(Inflow inflow, bool conesAreKnown)
    {
        Sort(inflow.Sin, inflow.Cos);
        if (_cones.Length > 1)
        {
            for (var rank = 0; rank < _count; rank++)
            {
                _typeAt[rank] = _turbines[_turbineAt[rank]].Type;
                SetCone(rank, _cones[_typeAt[rank]]);
            }
        }

        Ranks = _count;
        while (_turbineAt[Ranks - 1] >= _earning)
            Ranks--;

        if (conesAreKnown && Ranks > _earning)
            FindWhoMatters();
        else
            Array.Fill(_matters, ulong.MaxValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetCone(int rank, WakeCone cone)
    {
        _coneHalfWidth[rank] = T.CreateTruncating(cone.HalfWidth);
        _coneSlope[rank] = T.CreateTruncating(cone.Slope);
    }

    /// <summary>
    /// Lists the pairs that wake some ranks from <paramref name="firstRank"/> on, and at least that one.
    /// </summary>
    /// <param name="rankLimit">No rank from this on is listed.</param>
    /// <returns>The first rank that is left out.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int List(int firstRank, int rankLimit)
    {
        var pairs = 0;
        var rank = firstRank;
        for (; rank < rankLimit && pairs < FullList; rank++)
        {
            if (Matters(rank))
                pairs = ListSourcesOf(rank, pairs);
            _end[rank] = pairs;
        }

        // Some kernels branch on all lanes at once, so those past the list must not hold an earlier layout's pairs.
        TV.Store(TV.Broadcast(pairs > 0 ? Downwind[pairs - 1] : T.Zero), ref Downwind.First, pairs);
        TV.Store(TV.Broadcast(pairs > 0 ? OffAxis[pairs - 1] : T.Zero), ref OffAxis.First, pairs);
        return rank;
    }

    /// <summary>
    /// An insertion sort, since the ranking of the direction before is nearly right. Ties go by the layout's order, so
    /// that a direction gives the same bits whichever came before it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(double sin, double cos)
    {
        var downwind = _exactDownwind.AsSpan(0, _count);
        var turbineAt = _turbineAt;
        for (var next = 0; next < downwind.Length; next++)
        {
            var turbine = turbineAt[next];
            var position = _turbines[turbine].Position;
            var along = -position.X * sin - position.Y * cos;
            var rank = next;
            for (; rank > 0 && downwind[rank - 1] >= along; rank--)
            {
                if (downwind[rank - 1] == along && turbineAt[rank - 1] < turbine)
                    break;
                downwind[rank] = downwind[rank - 1];
                turbineAt[rank] = turbineAt[rank - 1];
            }
            downwind[rank] = along;
            turbineAt[rank] = turbine;
        }

        for (var rank = 0; rank < downwind.Length; rank++)
        {
            var position = _turbines[turbineAt[rank]].Position;
            var across = position.X * cos - position.Y * sin;
            _exactAcross[rank] = across;
            Unsafe.Add(ref _downwind.First, rank) = T.CreateTruncating(downwind[rank]);
            Unsafe.Add(ref _across.First, rank) = T.CreateTruncating(across);
        }
    }

    /// <summary>From downstream up: a turbine matters if it earns, or if it wakes one that matters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindWhoMatters()
    {
        Array.Clear(_matters);
        for (var rank = Ranks - 1; rank >= 0; rank--)
        {
            if (_turbineAt[rank] < _earning)
                _matters[rank / BitsPerWord] |= 1UL << rank;
            if (!Matters(rank))
                continue;

            for (var firstSource = 0; firstSource < rank; firstSource += BitsPerWord)
                _matters[firstSource / BitsPerWord] |= ConesThatHold(rank, firstSource);
        }
    }

    /// <returns>The number of pairs in the list afterwards.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListSourcesOf(int rank, int pairs)
    {
        ref var downwind = ref MemoryMarshal.GetArrayDataReference(_exactDownwind);
        ref var across = ref MemoryMarshal.GetArrayDataReference(_exactAcross);
        var ownDownwind = Unsafe.Add(ref downwind, rank);
        var ownAcross = Unsafe.Add(ref across, rank);

        // max_distance is the same for all types. The deficits' lane forms leave it to this test.
        var wakeLength = _cones[0].Length;
        for (var firstSource = 0; firstSource < rank; firstSource += BitsPerWord)
        {
            for (var bits = ConesThatHold(rank, firstSource); bits != 0; bits &= bits - 1)
            {
                var source = firstSource + BitOperations.TrailingZeroCount(bits);
                var distance = ownDownwind - Unsafe.Add(ref downwind, source);
                if (distance <= WakeModel.MinimumDownwind || distance > wakeLength)
                    continue;

                var aside = Math.Abs(ownAcross - Unsafe.Add(ref across, source));
                Unsafe.Add(ref Source.First, pairs) = source;
                Unsafe.Add(ref Downwind.First, pairs) = T.CreateTruncating(distance);
                Unsafe.Add(ref OffAxis.First, pairs) = T.CreateTruncating(
                    _hubsDiffer ? WithHubDifference(aside, source, rank) : aside
                );
                pairs++;
            }
        }
        return pairs;
    }

    /// <summary>One bit for each of up to 64 ranks upstream of the target: whether it stands in their cone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong ConesThatHold(int target, int firstSource)
    {
        ref var downwind = ref _downwind.First;
        ref var across = ref _across.First;
        ref var halfWidth = ref _coneHalfWidth.First;
        ref var slope = ref _coneSlope.First;
        var ownDownwind = TV.Broadcast(Unsafe.Add(ref downwind, target));
        var ownAcross = TV.Broadcast(Unsafe.Add(ref across, target));
        var sources = Math.Min(BitsPerWord, target - firstSource);
        var bits = 0UL;
        for (var lane = 0; lane < sources; lane += TV.Count)
        {
            nint source = firstSource + lane;
            var distance = ownDownwind - TV.Load(ref downwind, source);
            var aside = TV.Abs(ownAcross - TV.Load(ref across, source));
            var reach = TV.MulAdd(TV.Load(ref slope, source), distance, TV.Load(ref halfWidth, source));
            bits |= TV.LessBits(aside, reach) << lane;
        }
        return bits & (ulong.MaxValue >> (BitsPerWord - sources));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double WithHubDifference(double aside, int source, int target)
    {
        var rise = _hubHeights[TypeAt(target)] - _hubHeights[TypeAt(source)];
        return Math.Sqrt(aside * aside + rise * rise);
    }
}

/// <summary>The listed pairs that wake one turbine: from First up to, but without, End.</summary>
internal readonly record struct PairRange(int First, int End);
