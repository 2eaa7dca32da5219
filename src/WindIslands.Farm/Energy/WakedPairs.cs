using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>
/// Lists, for one wind direction, the pairs of turbines in which one stands in the other's wake cone. Pairs are listed a
/// few at a time, so that they stay in the cache whatever the size of the farm.
/// </summary>
internal sealed class WakedPairs<TV, T>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>A list is closed after the rank that brings it to this many pairs.</summary>
    public const int FullList = 1024;

    private const int BitsPerWord = 64;

    private readonly WakeCone[] _cones;
    private readonly bool _conesAreKnown;
    private readonly double[] _hubHeights;
    private readonly bool _hubsDiffer;
    private readonly WindRanking _ranking;

    // By turbine: the layout's first, then the neighbours.
    private readonly int[] _typeOf;
    private int _count;
    private int _earning;

    // By rank.
    private readonly int[] _turbineAt;
    private readonly int[] _typeAt;
    private readonly int[] _firstPair;
    private readonly LaneBuffer<double> _exactDownwind;
    private readonly LaneBuffer<double> _exactAcross;

    // By rank, for the cones. A pair's distances come from the exact ones, since single precision would blur them.
    private readonly LaneBuffer<T> _downwind;
    private readonly LaneBuffer<T> _across;
    private readonly LaneBuffer<T> _coneHalfWidth;
    private readonly LaneBuffer<T> _coneSlope;

    // One bit for each rank. A shift of a ulong takes its count modulo 64.
    private readonly ulong[] _matters;

    /// <param name="cones">By turbine type.</param>
    /// <param name="conesAreKnown">False if they are guesses, and each is set once its turbine is solved.</param>
    /// <param name="hubHeights">By turbine type.</param>
    public WakedPairs(int capacity, WakeCone[] cones, bool conesAreKnown, double[] hubHeights)
    {
        _cones = cones;
        _conesAreKnown = conesAreKnown;
        _hubHeights = hubHeights;
        _hubsDiffer = Array.Exists(hubHeights, height => height != hubHeights[0]);
        _ranking = new(capacity);
        _typeOf = new int[capacity];
        _turbineAt = new int[capacity];
        _typeAt = new int[capacity];
        _firstPair = new int[capacity + 1];
        _exactDownwind = new(capacity + LaneSum.Lanes);
        _exactAcross = new(capacity + LaneSum.Lanes);
        _downwind = new(capacity);
        _across = new(capacity);
        _coneHalfWidth = new(capacity);
        _coneSlope = new(capacity);
        _matters = new ulong[capacity / BitsPerWord + 1];
        Source = new(FullList + capacity);
        Target = new(FullList + capacity);
        Downwind = new(FullList + capacity);
        OffAxis = new(FullList + capacity);
        Source[-1] = -1;
    }

    /// <summary>How many turbines are ranked. Neighbours whose wakes reach none that earns may be left out.</summary>
    public int Ranks { get; private set; }

    /// <summary>For each listed pair, the rank of the turbine that casts the wake. They rise for each target.</summary>
    public LaneBuffer<int> Source { get; }

    /// <summary>For each listed pair, the rank of the turbine that meets it.</summary>
    public LaneBuffer<int> Target { get; }

    /// <summary>For each listed pair, the distance along the wind.</summary>
    public LaneBuffer<T> Downwind { get; }

    /// <summary>For each listed pair, the distance from the target's hub to the wake's axis.</summary>
    public LaneBuffer<T> OffAxis { get; }

    /// <summary>By rank.</summary>
    public ReadOnlySpan<int> Turbines => _turbineAt;

    public int TypeAt(int rank) => _typeAt[rank];

    /// <summary>Where the pairs that wake this rank start, and those of the rank before it end.</summary>
    public int FirstPair(int rank) => _firstPair[rank];

    /// <summary>The same for each rank of a batch, and for the one after it.</summary>
    public ReadOnlySpan<int> FirstPairs(Batch batch) => _firstPair.AsSpan(batch.First, batch.Count + 1);

    public void Place(ReadOnlySpan<Turbine> layout, ReadOnlySpan<Turbine> neighbours)
    {
        _earning = layout.Length;
        _count = layout.Length + neighbours.Length;
        for (var i = 0; i < _count; i++)
        {
            // Positions are from the first, for precision.
            var turbine = i < layout.Length ? layout[i] : neighbours[i - layout.Length];
            _ranking.Place(i, turbine.Position - layout[0].Position);
            _typeOf[i] = turbine.Type;
        }
    }

    /// <summary>Ranks the turbines in the wind from one direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Face(Inflow inflow)
    {
        _ranking.Face(inflow, _turbineAt.AsSpan(0, _count), _exactDownwind, _exactAcross);
        Ranks = _count;
        while (_turbineAt[Ranks - 1] >= _earning)
            Ranks--;

        SetUpCones();
        if (_conesAreKnown && Ranks > _earning)
        {
            KeepWhoMatters();
            SetUpCones();
        }
    }

    /// <returns>False if it is wider than the guess, so that it may hold a later rank of the batch after all.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SetCone(int rank, WakeCone cone)
    {
        var (halfWidth, slope) = (T.CreateTruncating(cone.HalfWidth), T.CreateTruncating(cone.Slope));
        var isWithinGuess = halfWidth <= _coneHalfWidth[rank] && slope <= _coneSlope[rank];
        (_coneHalfWidth[rank], _coneSlope[rank]) = (halfWidth, slope);
        return isWithinGuess;
    }

    /// <summary>
    /// Lists the pairs that wake some ranks from <paramref name="firstRank"/> on, and at least that one. Where cones are
    /// guesses, it lists one batch.
    /// </summary>
    /// <returns>The first rank that is left out.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int List(int firstRank)
    {
        ref var downwind = ref _exactDownwind.First;
        ref var sources = ref Source.First;
        ref var targets = ref Target.First;
        var cones = new Cones(this);

        // max_distance is the same for all types. The deficits' lane forms leave it to this test.
        var wakeLength = _cones[0].Length;
        nint farthest = 0;
        nint pairs = 0;
        nint rank = firstRank;
        _firstPair[rank] = 0;
        for (nint end = _conesAreKnown ? Ranks : EndOfType(firstRank); rank < end && pairs < FullList; rank++)
        {
            var own = Unsafe.Add(ref downwind, rank);
            while (own - Unsafe.Add(ref downwind, farthest) > wakeLength)
                farthest++;
            var abreast = rank;
            while (abreast > 0 && own - Unsafe.Add(ref downwind, abreast - 1) <= WakeModel.MinimumDownwind)
                abreast--;

            for (var first = farthest; first < abreast; first += BitsPerWord)
            {
                var bits = cones.ThatHold(rank, first, abreast);
                Append(
                    bits,
                    (int)first,
                    (int)rank,
                    ref Unsafe.Add(ref sources, pairs),
                    ref Unsafe.Add(ref targets, pairs)
                );
                pairs += BitOperations.PopCount(bits);
            }
            _firstPair[rank + 1] = (int)pairs;
            if (!_conesAreKnown && Unsafe.Add(ref sources, pairs - 1) >= firstRank)
                break;
        }
        Measure(_firstPair[rank]);
        return (int)rank;
    }

    /// <summary>The longest batch of listed ranks from this one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Batch BatchFrom(int first, int listEnd)
    {
        // The last source listed is a rank's nearest, or else that of a rank that has joined already.
        ref var before = ref Source[-1];
        var ends = _firstPair.AsSpan(first + 1, Math.Min(listEnd, EndOfType(first)) - first);
        var count = 1;
        while (count < ends.Length && Unsafe.Add(ref before, ends[count]) < first)
            count++;
        return new(first, first + count);
    }

    /// <summary>Where a batch from this rank ends at the latest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EndOfType(int first)
    {
        var limit = Math.Min(Ranks, first + Batch.MostTurbines);
        var end = _cones.Length == 1 ? limit : first + 1;
        while (end < limit && _typeAt[end] == _typeAt[first])
            end++;
        return end;
    }

    /// <summary>
    /// Writes a pair for each bit, and spare ones after them. It takes eight at a time, since the processor cannot
    /// foresee where a loop over single bits ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Append(ulong bits, int firstSource, int target, ref int sources, ref int targets)
    {
        do
        {
            Vector256.Create(target).StoreUnsafe(ref targets);
            TakeFour(ref bits, firstSource, ref sources);
            TakeFour(ref bits, firstSource, ref Unsafe.Add(ref sources, 4));
            sources = ref Unsafe.Add(ref sources, 8);
            targets = ref Unsafe.Add(ref targets, 8);
        } while (bits != 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TakeFour(ref ulong bits, int firstSource, ref int sources)
    {
        for (var i = 0; i < 4; i++)
        {
            Unsafe.Add(ref sources, i) = firstSource + BitOperations.TrailingZeroCount(bits);
            bits &= bits - 1;
        }
    }

    /// <summary>Finds the distances of so many pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(int pairs)
    {
        ref var downwind = ref _exactDownwind.First;
        ref var across = ref _exactAcross.First;
        ref var sources = ref Source.First;
        ref var targets = ref Target.First;
        ref var distances = ref Downwind.First;
        ref var offAxes = ref OffAxis.First;
        for (nint pair = 0; pair < pairs; pair++)
        {
            nint source = Unsafe.Add(ref sources, pair);
            nint target = Unsafe.Add(ref targets, pair);
            var distance = Unsafe.Add(ref downwind, target) - Unsafe.Add(ref downwind, source);
            var aside = Unsafe.Add(ref across, target) - Unsafe.Add(ref across, source);
            Unsafe.Add(ref distances, pair) = T.CreateTruncating(distance);
            Unsafe.Add(ref offAxes, pair) = T.CreateTruncating(Math.Abs(aside));
        }
        for (var pair = 0; _hubsDiffer && pair < pairs; pair++)
        {
            var aside = _exactAcross[Target[pair]] - _exactAcross[Source[pair]];
            var rise = _hubHeights[_typeAt[Target[pair]]] - _hubHeights[_typeAt[Source[pair]]];
            OffAxis[pair] = T.CreateTruncating(Math.Sqrt(aside * aside + rise * rise));
        }

        // Some kernels branch on all lanes at once, so those past the list must not hold an earlier layout's pairs.
        TV.Store(TV.Broadcast(Downwind[pairs - 1]), ref Downwind.First, pairs);
        TV.Store(TV.Broadcast(OffAxis[pairs - 1]), ref OffAxis.First, pairs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetUpCones()
    {
        for (nint rank = 0; rank < Ranks; rank += TV.Count)
        {
            TV.Store(TV.LoadDoubles(ref _exactDownwind.First, rank), ref _downwind.First, rank);
            TV.Store(TV.LoadDoubles(ref _exactAcross.First, rank), ref _across.First, rank);
            TV.Store(TV.Of(_cones[0].HalfWidth), ref _coneHalfWidth.First, rank);
            TV.Store(TV.Of(_cones[0].Slope), ref _coneSlope.First, rank);
        }
        for (var rank = 0; _cones.Length > 1 && rank < Ranks; rank++)
        {
            _typeAt[rank] = _typeOf[_turbineAt[rank]];
            SetCone(rank, _cones[_typeAt[rank]]);
        }
    }

    /// <summary>From downstream up: a turbine matters if it earns, or if it wakes one that matters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepWhoMatters()
    {
        var cones = new Cones(this);
        Array.Clear(_matters);
        for (var rank = Ranks - 1; rank >= 0; rank--)
        {
            if (_turbineAt[rank] < _earning)
                _matters[rank / BitsPerWord] |= 1UL << rank;
            for (var first = 0; first < rank && Matters(rank); first += BitsPerWord)
                _matters[first / BitsPerWord] |= cones.ThatHold(rank, first, rank);
        }

        var kept = 0;
        for (var rank = 0; rank < Ranks; rank++)
        {
            _turbineAt[kept] = _turbineAt[rank];
            _exactDownwind[kept] = _exactDownwind[rank];
            _exactAcross[kept] = _exactAcross[rank];
            kept += Matters(rank) ? 1 : 0;
        }
        Ranks = kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Matters(int rank) => (_matters[rank / BitsPerWord] >> rank & 1) != 0;

    /// <summary>The ranks' places and cones, at hand for a loop.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref struct Cones(WakedPairs<TV, T> pairs)
    {
        private readonly ref T _downwind = ref pairs._downwind.First;
        private readonly ref T _across = ref pairs._across.First;
        private readonly ref T _halfWidth = ref pairs._coneHalfWidth.First;
        private readonly ref T _slope = ref pairs._coneSlope.First;

        /// <summary>One bit for each of up to 64 ranks upstream of the target: whether it stands in their cone.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong ThatHold(nint target, nint firstSource, nint endSource)
        {
            var ownDownwind = TV.Broadcast(Unsafe.Add(ref _downwind, target));
            var ownAcross = TV.Broadcast(Unsafe.Add(ref _across, target));
            var sources = Math.Min(BitsPerWord, endSource - firstSource);
            var bits = 0UL;
            for (nint lane = 0; lane < sources; lane += TV.Count)
            {
                var source = firstSource + lane;
                var distance = ownDownwind - TV.Load(ref _downwind, source);
                var aside = TV.Abs(ownAcross - TV.Load(ref _across, source));
                var reach = TV.MulAdd(TV.Load(ref _slope, source), distance, TV.Load(ref _halfWidth, source));
                bits |= TV.LessBits(aside, reach) << (int)lane;
            }
            return bits & (ulong.MaxValue >> (int)(BitsPerWord - sources));
        }
    }
}
