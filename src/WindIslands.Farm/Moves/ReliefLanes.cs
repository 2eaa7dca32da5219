using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Moves;

/// <summary>
/// Follows the <see cref="WakeRelief"/> through a <see cref="GuidedMoveScorer{TSum, TTurbulence, TVariety, TV}"/>'s moves.
/// In each direction a turbine gives back a share of the wakes that it casts on its own farm.
/// </summary>
internal sealed class ReliefLanes<TV>
    where TV : struct, ILanes<TV, float>
{
    /// <summary>Marks a block whose opposite directions do not lie in a row.</summary>
    private const int Wraps = -1;

    private readonly int _directions;
    private readonly int _stride;
    private readonly double _halfDeficit;
    private readonly double _overMost;

    /// <summary>By block of directions: the lane at which its opposites start.</summary>
    private readonly int[] _oppositeStart;

    // By direction, and by opposite direction: the most MWh a year given back for a unit of deficit cast.
    private readonly LaneBuffer<float> _worth;
    private readonly LaneBuffer<float> _oppositeWorth;

    /// <summary>By slot and opposite direction: the wakes that a turbine casts.</summary>
    private readonly LaneBuffer<float> _castBySlot;

    /// <summary>By direction: those of the turbine being scored; zero between calls.</summary>
    private readonly LaneBuffer<float> _cast;

    private readonly LaneBuffer<float> _gathered = new(TV.Count);

    public ReliefLanes(MoveGuide guide, WakeRelief relief, int slots, int stride)
    {
        var compass = guide.Compass;
        (_directions, _stride, _halfDeficit) = (compass.Count, stride, relief.HalfDeficit);
        _overMost = relief.Most > 0 ? 1 / relief.Most : 0;
        _oppositeStart = [.. Enumerable.Range(0, stride / TV.Count).Select(block => OppositeStart(block * TV.Count))];
        _worth = new(stride);
        _oppositeWorth = new(stride);
        _castBySlot = new(slots * stride);
        _cast = new(stride);
        foreach (var (place, slope) in compass.PlaceOf.Zip(guide.Losses.TypicalSlopes()))
        {
            _worth[place] += (float)(relief.Most * slope);
            _oppositeWorth[compass.Opposite(place)] = _worth[place];
        }

        int OppositeStart(int first)
        {
            var last = first + TV.Count - 1;
            var isInRow = last < _directions && compass.Opposite(last) - compass.Opposite(first) == TV.Count - 1;
            return isInRow ? compass.Opposite(first) : Wraps;
        }
    }

    /// <summary>What another turbine gives back more with the one being scored than without it.</summary>
    /// <param name="sums">The wakes that reach each slot, by direction.</param>
    /// <param name="row">Where the other's row starts.</param>
    /// <param name="without">Its sum without the scored turbine's wake, which is <paramref name="cast"/>.</param>
    /// <param name="back">Its own wake on the scored turbine, by opposite direction.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV Exchange(ref float sums, nint row, nint direction, TV without, TV cast, TV back)
    {
        TV.Store(TV.Load(ref _cast.First, direction) + cast, ref _cast.First, direction);
        var half = TV.Of(_halfDeficit);
        var lower = without + half;
        var deeper = half * cast / (lower * (lower + cast));
        var onward = TV.Load(ref _worth.First, direction) * deeper * Opposites(ref _castBySlot.First, row, direction);
        var backward = TV.Load(ref _oppositeWorth.First, direction) * Share(Opposites(ref sums, row, direction)) * back;
        return onward + backward - TV.Load(ref _worth.First, direction) * (Surplus(without + cast) - Surplus(without));
    }

    /// <summary>Changes the wakes that another turbine casts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep(nint row, nint direction, TV change) =>
        TV.Store(TV.Load(ref _castBySlot.First, row + direction) + change, ref _castBySlot.First, row + direction);

    /// <summary>Stores the wakes of the turbine being scored, for the slot that it takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int slot)
    {
        for (nint direction = 0; direction < _stride; direction += TV.Count)
            TV.Store(Opposites(ref _cast.First, row: 0, direction), ref _castBySlot.First, slot * _stride + direction);
    }

    public void MoveSlot(int from, int to) =>
        _castBySlot.Slice(from * _stride, _stride).CopyTo(_castBySlot.Slice(to * _stride, _stride));

    /// <summary>Takes what the scored turbine itself gives back off the losses that it causes.</summary>
    /// <param name="received">The wakes that reach it, by opposite direction.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void TakeOwn(ref float received, ref float caused)
    {
        for (nint direction = 0; direction < _stride; direction += TV.Count)
        {
            var sum = Opposites(ref received, row: 0, direction);
            var givenBack = TV.Load(ref _worth.First, direction) * (Share(sum) * TV.Load(ref _cast.First, direction) - Surplus(sum));
            TV.Store(TV.Load(ref caused, direction) - givenBack, ref caused, direction);
            TV.Store(TV.Of(0), ref _cast.First, direction);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TV Share(TV deficit) => deficit / (deficit + TV.Of(_halfDeficit));

    /// <summary>
    /// The loss curves end at a sum of one. What lies beyond must still cost, or dense rows would give back more than they lose.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TV Surplus(TV sum) => TV.Max(sum - TV.Of(1), TV.Of(0)) * TV.Of(_overMost);

    /// <summary>A row's values in the directions opposite to those of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TV Opposites(ref float rows, nint row, nint direction)
    {
        var start = _oppositeStart[(nuint)direction / (nuint)TV.Count];
        if (start != Wraps)
            return TV.Load(ref rows, row + start);
        Gather(ref Unsafe.Add(ref rows, row), (int)direction);
        return TV.Load(ref _gathered.First, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Gather(ref float row, int first)
    {
        var half = _directions / 2;
        for (var lane = 0; lane < TV.Count; lane++)
        {
            var direction = first + lane;
            var opposite = direction < half ? direction + half : direction - half;
            _gathered[lane] = direction < _directions ? Unsafe.Add(ref row, opposite) : 0;
        }
    }
}
