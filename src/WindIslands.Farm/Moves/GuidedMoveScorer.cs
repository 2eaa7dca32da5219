using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Moves;

/// <summary>
/// Scores moves by a <see cref="MoveGuide"/>, and allocates nothing. It keeps each turbine's sum of wakes and its loss
/// in every direction, with lanes over directions.
/// </summary>
internal sealed class GuidedMoveScorer<TDeficit, TSum, TV> : MoveScorer
    where TDeficit : struct, IDeficit
    where TSum : struct, ISuperposition
    where TV : struct, ILanes<TV, float>
{
    /// <summary>
    /// Adding and subtracting this rounds a wake's term to a multiple of 2⁻²⁵. Sums of those are exact in single
    /// precision, so taking a wake away leaves no residue for a square root to magnify.
    /// </summary>
    private const double Quantiser = 0.25;

    /// <summary>Single precision settles the spacing, but for pairs within this many metres of it.</summary>
    private const double SpacingDoubt = 0.1;

    private readonly WakeWindows<TV> _windows;
    private readonly PairWakes<TDeficit, TSum, TV> _pairWakes;
    private readonly LossLanes<TV> _curves;
    private readonly LossLanes<TV> _oppositeCurves;
    private readonly double _grossMwh;
    private readonly int _directions;

    /// <summary>The length of a row of directions, in whole vectors.</summary>
    private readonly int _stride;
    private readonly int _neighbours;

    // By slot, and then by direction. The neighbours fill the first slots, and their rows stay unused.
    private readonly Turbine[] _turbines;
    private readonly LaneBuffer<float> _sums;
    private readonly LaneBuffer<float> _losses;
    private int _slots;

    /// <summary>The wakes that reach the turbine being scored, by opposite direction; zero between calls.</summary>
    private readonly LaneBuffer<float> _received;

    /// <summary>The running sum of all changes.</summary>
    private double _energy;

    public GuidedMoveScorer(MoveGuide guide, int capacity)
    {
        var compass = guide.Compass;
        _grossMwh = guide.Exact.TypicalGrossMwh;
        _directions = compass.Count;
        _stride = (_directions + TV.Count - 1) / TV.Count * TV.Count;
        _curves = new(guide.Losses, compass.PlaceOf, _stride);
        _oppositeCurves = new(guide.Losses, compass.PlaceOf.Select(compass.Opposite), _stride);

        _neighbours = guide.Exact.Neighbours.Count;
        _slots = _neighbours;
        _turbines = [.. guide.Exact.Neighbours, .. new Turbine[capacity]];
        _sums = new(_turbines.Length * _stride);
        _losses = new(_turbines.Length * _stride);
        _received = new(_stride);

        _windows = new(guide.Compass, guide.Cone, guide.Origin, _turbines.Length);
        _pairWakes = new(guide, _windows);
        for (var slot = 0; slot < _neighbours; slot++)
            _windows.Place(slot, _turbines[slot].Position);
    }

    private interface IChange
    {
        /// <summary>True to cast the turbine's wakes, false to lift them.</summary>
        static abstract bool Casts { get; }

        static abstract bool IsKept { get; }
    }

    public override ReadOnlySpan<Turbine> Turbines => _turbines.AsSpan(_neighbours, _slots - _neighbours);

    public override double Energy => _energy;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Gain(Turbine turbine, SpacingRule spacing)
    {
        if (IsCrowded(turbine, spacing))
            return double.NegativeInfinity;
        var othersLoss = ExchangeWakes<Trial>();
        return _grossMwh - othersLoss - TakeOwnLoss();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Add(Turbine turbine)
    {
        _windows.MeasureFrom(turbine.Position, _slots);
        var othersLoss = ExchangeWakes<Addition>();
        KeepReceivedWakes(_slots);
        var gain = _grossMwh - othersLoss - TakeOwnLoss();

        _turbines[_slots] = turbine;
        _windows.Place(_slots, turbine.Position);
        _slots++;
        _energy += gain;
        return gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Remove(int index)
    {
        var slot = _neighbours + index;
        var removed = _turbines[slot];
        _slots--;
        MoveSlot(_slots, slot);

        _windows.MeasureFrom(removed.Position, _slots);
        var othersLoss = -ExchangeWakes<Removal>();
        var gain = _grossMwh - othersLoss - TakeOwnLoss();
        _energy -= gain;
        return gain;
    }

    protected override void Clear()
    {
        for (var slot = _neighbours; slot < _slots; slot++)
            _windows.Vacate(slot);
        _slots = _neighbours;
        _energy = 0;
    }

    /// <summary>Also leaves the windows measured from the turbine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool IsCrowded(Turbine turbine, SpacingRule spacing)
    {
        var mayBe = _windows.MeasureFrom(turbine.Position, _slots, alertWithin: spacing.Widest + SpacingDoubt);
        return mayBe && !spacing.HasRoom(turbine, _turbines.AsSpan(0, _slots));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Deficit(TV sumOfTerms) => TSum.Total(TV.Min(sumOfTerms, TV.Of(1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveSlot(int from, int to)
    {
        _turbines[to] = _turbines[from];
        _windows.Place(to, _turbines[from].Position);
        _windows.Vacate(from);
        _sums.Slice(from * _stride, _stride).CopyTo(_sums.Slice(to * _stride, _stride));
        _losses.Slice(from * _stride, _stride).CopyTo(_losses.Slice(to * _stride, _stride));
    }

    /// <summary>Fills a new turbine's rows, turning what it received from opposite directions to its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepReceivedWakes(int slot)
    {
        var row = slot * _stride;
        var half = _directions / 2;
        _received.Slice(0, half).CopyTo(_sums.Slice(row + half, half));
        _received.Slice(half, half).CopyTo(_sums.Slice(row, half));
        for (var direction = 0; direction < _stride; direction += TV.Count)
        {
            var deficit = Deficit(TV.Load(ref _sums.First, row + direction));
            TV.Store(_curves.At(deficit, ref _curves.Coefficients, direction), ref _losses.First, row + direction);
        }
    }

    /// <summary>Passes the wakes between the turbine measured from and every other.</summary>
    /// <returns>The change in the others' losses.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float ExchangeWakes<TChange>()
        where TChange : struct, IChange
    {
        const int BatchSize = PairWakes<TDeficit, TSum, TV>.BatchSize;
        var entries = _windows.List(_slots);
        var change = 0f;
        for (var first = 0; first < entries; first += BatchSize)
        {
            var batch = _windows.Entries.Slice(first, Math.Min(BatchSize, entries - first));
            change += Apply<TChange>(batch, ref _pairWakes.Find(batch));
        }
        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private float Apply<TChange>(ReadOnlySpan<int> batch, ref float terms)
        where TChange : struct, IChange
    {
        ref var received = ref _received.First;
        ref var sums = ref _sums.First;
        ref var losses = ref _losses.First;
        ref var coefficients = ref _curves.Coefficients;
        nint stride = _stride;
        nint neighbours = _neighbours;
        var change = TV.Of(0);
        foreach (var entry in batch)
        {
            var (slot, direction) = WakeWindows<TV>.Unpack(entry);
            var term = TV.Load(ref terms, 0) + TV.Of(Quantiser) - TV.Of(Quantiser);
            terms = ref Unsafe.Add(ref terms, TV.Count);
            TV.Store(TV.Load(ref received, direction) + term, ref received, direction);
            if (slot < neighbours)
                continue;

            var at = slot * stride + direction;
            var before = TV.Load(ref sums, at);
            var sum = TChange.Casts ? before + term : TV.Max(before - term, TV.Of(0));
            var loss = _curves.At(Deficit(sum), ref coefficients, direction);
            change += loss - TV.Load(ref losses, at);
            if (TChange.IsKept)
            {
                TV.Store(sum, ref sums, at);
                TV.Store(loss, ref losses, at);
            }
        }
        return TV.Sum(change);
    }

    /// <summary>The loss of the turbine whose wakes were last exchanged. It clears what that received.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private float TakeOwnLoss()
    {
        ref var received = ref _received.First;
        ref var coefficients = ref _oppositeCurves.Coefficients;
        nint stride = _stride;
        var loss = TV.Of(0);
        for (nint direction = 0; direction < stride; direction += TV.Count)
        {
            loss += _oppositeCurves.At(Deficit(TV.Load(ref received, direction)), ref coefficients, direction);
            TV.Store(TV.Of(0), ref received, direction);
        }
        return TV.Sum(loss);
    }

    private readonly struct Trial : IChange
    {
        public static bool Casts => true;
        public static bool IsKept => false;
    }

    private readonly struct Addition : IChange
    {
        public static bool Casts => true;
        public static bool IsKept => true;
    }

    private readonly struct Removal : IChange
    {
        public static bool Casts => false;
        public static bool IsKept => true;
    }
}
