using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Moves;

/// <summary>
/// Follows the <see cref="TurbulentRecovery"/> through a scorer's moves. In each direction a turbine gives back a
/// share of the wakes that it casts on its own farm.
/// </summary>
internal sealed class RecoveryLanes<TV>
    where TV : struct, ILanes<TV, float>
{
    private readonly int _stride;
    private readonly int _half;
    private readonly TurbulentRecovery _recovery;

    /// <summary>By direction: zero in the first half of the compass, and one from there on.</summary>
    private readonly LaneBuffer<float> _isLate;

    // By direction, and by opposite direction: the most MWh a year given back for a unit of deficit cast.
    private readonly LaneBuffer<float> _worth;
    private readonly LaneBuffer<float> _oppositeWorth;

    /// <summary>By slot and opposite direction: the wakes that a turbine casts.</summary>
    private readonly LaneBuffer<float> _castBySlot;

    /// <summary>By direction: those of the turbine being scored; zero between calls.</summary>
    private readonly LaneBuffer<float> _cast;

    public RecoveryLanes(MoveGuide guide, TurbulentRecovery recovery, int slots, int stride)
    {
        var compass = guide.Compass;
        (_stride, _half, _recovery) = (stride, compass.Count / 2, recovery);
        _isLate = new(stride);
        _isLate.Slice(_half, stride - _half).Fill(1);
        _worth = new(stride);
        _oppositeWorth = new(stride);
        _castBySlot = new(slots * stride);
        _cast = new(stride);
        foreach (var (place, slope) in compass.PlaceOf.Zip(guide.Losses.TypicalSlopes()))
        {
            _worth[place] += (float)(recovery.Most * slope);
            _oppositeWorth[compass.Opposite(place)] = _worth[place];
        }
    }

    /// <summary>What a loop over pairs needs, fetched once before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public View Open() => new(this);

    /// <summary>Stores the wakes of the turbine being scored, for the slot that it takes.</summary>
    public void Fill(int slot)
    {
        _cast.Slice(0, _half).CopyTo(_castBySlot.Slice(slot * _stride + _half, _half));
        _cast.Slice(_half, _half).CopyTo(_castBySlot.Slice(slot * _stride, _half));
    }

    public void MoveSlot(int from, int to) =>
        _castBySlot.Slice(from * _stride, _stride).CopyTo(_castBySlot.Slice(to * _stride, _stride));

    /// <summary>Takes what the scored turbine itself gives back off the losses that it causes.</summary>
    /// <param name="received">The wakes that reach it, by opposite direction.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void TakeOwn(ref float received, ref float caused)
    {
        var view = Open();
        nint stride = _stride;
        for (nint direction = 0; direction < stride; direction += TV.Count)
            TV.Store(TV.Load(ref caused, direction) - view.TakeOwn(ref received, direction), ref caused, direction);
    }

    internal readonly ref struct View
    {
        private readonly ref float _isLate;
        private readonly ref float _worth;
        private readonly ref float _oppositeWorth;
        private readonly ref float _castBySlot;
        private readonly ref float _cast;
        private readonly nint _half;
        private readonly TV _halfDeficit;
        private readonly TV _overMost;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public View(RecoveryLanes<TV> lanes)
        {
            _isLate = ref lanes._isLate.First;
            _worth = ref lanes._worth.First;
            _oppositeWorth = ref lanes._oppositeWorth.First;
            _castBySlot = ref lanes._castBySlot.First;
            _cast = ref lanes._cast.First;
            _half = lanes._half;
            _halfDeficit = TV.Of(lanes._recovery.HalfDeficit);
            _overMost = TV.Of(lanes._recovery.Most > 0 ? 1 / lanes._recovery.Most : 0);
        }

        /// <summary>What another turbine gives back more with the one being scored than without it.</summary>
        /// <param name="sums">The wakes that reach each slot, by direction.</param>
        /// <param name="row">Where the other's row starts.</param>
        /// <param name="without">Its sum without the scored turbine's wake, which is <paramref name="cast"/>.</param>
        /// <param name="back">Its own wake on the scored turbine, by opposite direction.</param>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TV Exchange(ref float sums, nint row, nint direction, TV without, TV cast, TV back)
        {
            TV.Store(TV.Load(ref _cast, direction) + cast, ref _cast, direction);
            var lower = without + _halfDeficit;
            var moreShare = _halfDeficit * cast / (lower * (lower + cast));
            var moreSurplus = TV.Min(cast * _overMost, Surplus(without + cast));
            var onward = moreShare * Opposites(ref _castBySlot, row, direction) - moreSurplus;
            var backward = Share(Opposites(ref sums, row, direction)) * back;
            return TV.MulAdd(TV.Load(ref _worth, direction), onward, TV.Load(ref _oppositeWorth, direction) * backward);
        }

        /// <summary>Changes the wakes that another turbine casts.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Keep(nint at, TV change) => TV.Store(TV.Load(ref _castBySlot, at) + change, ref _castBySlot, at);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TV TakeOwn(ref float received, nint direction)
        {
            var sum = Opposites(ref received, row: 0, direction);
            var givenBack = Share(sum) * TV.Load(ref _cast, direction) - Surplus(sum);
            TV.Store(TV.Of(0), ref _cast, direction);
            return TV.Load(ref _worth, direction) * givenBack;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private TV Share(TV deficit) => deficit / (deficit + _halfDeficit);

        /// <summary>
        /// The loss curves end at a sum of one. What lies beyond must still cost, or dense rows would give back more
        /// than they lose.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private TV Surplus(TV sum) => TV.Max(sum - TV.Of(1), TV.Of(0)) * _overMost;

        /// <summary>
        /// A row's values in the directions opposite to those of a block, which may straddle the compass's middle.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private TV Opposites(ref float rows, nint row, nint direction)
        {
            var ahead = TV.Load(ref rows, row + Math.Min(direction, _half) + _half);
            var behind = TV.Load(ref rows, row + Math.Max(direction - _half, -TV.Count));
            return TV.IfLess(TV.Load(ref _isLate, direction), TV.Of(1), ahead, behind);
        }
    }
}
