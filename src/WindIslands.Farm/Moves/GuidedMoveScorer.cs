using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Moves;

/// <summary>
/// Scores moves by a <see cref="MoveGuide"/>, and allocates nothing. It keeps each turbine's sum of wakes and its loss
/// in every direction, with lanes over directions. "By opposite direction" means that lane d holds the wind from
/// d + 180°: where a turbine wakes another in d, the other wakes it in the opposite one, so one pass serves both.
/// </summary>
internal sealed class GuidedMoveScorer<TSum, TTurbulence, TVariety, TV> : MoveScorer
    where TSum : struct, ISuperposition
    where TTurbulence : struct, IAddedTurbulence
    where TVariety : struct, ITurbineVariety
    where TV : struct, ILanes<TV, float>
{
    /// <summary>
    /// Adding and subtracting this rounds a wake's term to a multiple of 2⁻²⁵. Sums of those up to 0.5 are exact in
    /// single precision, so taking a wake away leaves no residue for a square root to magnify.
    /// </summary>
    private const double Quantiser = 0.25;

    /// <summary>Single precision settles the spacing, but for pairs within this many metres of it.</summary>
    private const double SpacingDoubt = 0.1;

    private readonly WakeWindows<TV> _windows;
    private readonly PairWakes<TV> _pairWakes;
    private readonly NeighbourWakes _neighbourWakes;
    private readonly LocalFreeStream<TV> _freeStream;
    private readonly LossLanes<TV> _curves;
    private readonly LossLanes<TV> _oppositeCurves;

    private readonly int _directions;

    /// <summary>Null unless wakes add turbulence.</summary>
    private readonly RecoveryLanes<TV>? _recovery;

    /// <summary>The length of a row of directions, in whole vectors.</summary>
    private readonly int _stride;
    private readonly int _neighbours;

    // By slot, and then by direction. The near neighbours fill the first slots, and their rows stay unused.
    private readonly Turbine[] _turbines;
    private readonly LaneBuffer<float> _sums;
    private readonly LaneBuffer<float> _losses;
    private readonly LaneBuffer<float> _weights;
    private int _slots;

    /// <summary>The wakes that reach the turbine being scored, by opposite direction; zero between calls.</summary>
    private readonly LaneBuffer<float> _received;

    /// <summary>By direction: what the others lose more with that turbine than without; zero between calls.</summary>
    private readonly LaneBuffer<float> _caused;

    /// <summary>The running sum of all changes.</summary>
    private double _energy;

    public GuidedMoveScorer(MoveGuide guide, int capacity, WakeWindows<TV> windows, PairWakes<TV> pairWakes)
    {
        var compass = guide.Compass;

        _directions = compass.Count;
        _stride = (_directions + TV.Count - 1) / TV.Count * TV.Count;
        _curves = new(guide.Losses, compass.PlaceOf, _stride);
        _oppositeCurves = new(guide.Losses, compass.PlaceOf.Select(compass.Opposite), _stride);

        _freeStream = new(guide, _stride);

        _neighbourWakes = guide.Neighbours;
        _neighbours = guide.Neighbours.Near.Count;
        _slots = _neighbours;
        _turbines = [.. guide.Neighbours.Near, .. new Turbine[capacity]];
        _sums = new(_turbines.Length * _stride);
        _losses = new(_turbines.Length * _stride);
        _weights = new(TVariety.Differ ? _turbines.Length * _stride : 0);
        _received = new(_stride);
        _caused = new(_stride + LaneSum.Lanes);

        _recovery = guide.Losses.Recovery is { } recovery ? new(guide, recovery, _turbines.Length, _stride) : null;
        _windows = windows;
        _pairWakes = pairWakes;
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
        var gross = _freeStream.Measure(turbine);
        ExchangeWakes<Trial>(turbine);
        return gross - TakeLosses(turbine.Type);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Add(Turbine turbine)
    {
        _windows.MeasureFrom(turbine.Position, _slots);
        var gross = _freeStream.Measure(turbine);
        ExchangeWakes<Addition>(turbine);
        FillRows(_slots, turbine.Type);
        var gain = gross - TakeLosses(turbine.Type);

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
        var gross = _freeStream.Measure(removed);
        ExchangeWakes<Removal>(removed);
        var gain = gross - TakeLosses(removed.Type);
        _energy -= gain;
        return gain;
    }

    public override void Clear()
    {
        for (var slot = _neighbours; slot < _slots; slot++)
            _windows.Vacate(slot);
        _slots = _neighbours;
        _energy = 0;
    }

    /// <summary>Also leaves the windows measured from the turbine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool IsCrowded(Turbine turbine, SpacingRule spacing)
    {
        var mayBe = _windows.MeasureFrom(turbine.Position, _slots, alertWithin: spacing.Widest + SpacingDoubt);
        if (mayBe && !spacing.HasRoom(turbine, _turbines.AsSpan(0, _slots)))
            return true;
        return spacing.Widest > _neighbourWakes.FarMetres && !spacing.HasRoom(turbine, _neighbourWakes.Far);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Quantised(TV term) => term + TV.Of(Quantiser) - TV.Of(Quantiser);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Deficit(TV sumOfTerms) => TSum.Total(TV.Min(sumOfTerms, TV.Of(1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveSlot(int from, int to)
    {
        _turbines[to] = _turbines[from];
        _windows.Place(to, _turbines[from].Position);
        _windows.Vacate(from);
        _recovery?.MoveSlot(from, to);
        _sums.Slice(from * _stride, _stride).CopyTo(_sums.Slice(to * _stride, _stride));
        _losses.Slice(from * _stride, _stride).CopyTo(_losses.Slice(to * _stride, _stride));
        if (TVariety.Differ)
            _weights.Slice(from * _stride, _stride).CopyTo(_weights.Slice(to * _stride, _stride));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FillRows(int slot, int type)
    {
        var row = slot * _stride;
        _recovery?.Fill(slot);
        CopyToOwnDirections(_received, _sums, row);
        if (TVariety.Differ)
            CopyToOwnDirections(_freeStream.OppositeWeights, _weights, row);
        for (var direction = 0; direction < _stride; direction += TV.Count)
        {
            var deficit = Deficit(TV.Load(ref _sums.First, row + direction));
            var loss = _curves.At(deficit, ref _curves.CoefficientsOf(type), direction);
            if (TVariety.Differ)
                loss *= TV.Load(ref _weights.First, row + direction);
            TV.Store(loss, ref _losses.First, row + direction);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyToOwnDirections(LaneBuffer<float> opposite, LaneBuffer<float> rows, int row)
    {
        var half = _directions / 2;
        opposite.Slice(0, half).CopyTo(rows.Slice(row + half, half));
        opposite.Slice(half, half).CopyTo(rows.Slice(row, half));
    }

    /// <summary>Passes the wakes between a turbine, which the windows are measured from, and every other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ExchangeWakes<TChange>(Turbine turbine)
        where TChange : struct, IChange
    {
        const int BatchSize = PairWakes<TV>.BatchSize;
        var entries = _windows.List(_slots);
        _pairWakes.Prepare(turbine.Type, _turbines.AsSpan(0, _slots));
        for (var first = 0; first < entries; first += BatchSize)
        {
            var batch = _windows.Entries.Slice(first, Math.Min(BatchSize, entries - first));
            _pairWakes.Find(batch);
            Apply<TChange>(batch);
        }
        if (_neighbourWakes.HasFar)
            _neighbourWakes.AddFarWakes<TV>(turbine, ref _received.First, _stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Apply<TChange>(ReadOnlySpan<int> batch)
        where TChange : struct, IChange
    {
        ref var castTerms = ref _pairWakes.Cast.First;
        ref var receivedTerms = ref _pairWakes.Received.First;
        ref var received = ref _received.First;
        ref var sums = ref _sums.First;
        ref var losses = ref _losses.First;
        ref var coefficients = ref _curves.CoefficientsOf(0);
        nint stride = _stride;
        nint neighbours = _neighbours;
        var recovery = TTurbulence.IsModelled ? _recovery!.Open() : default;
        ref var caused = ref _caused.First;
        for (var i = 0; i < batch.Length; i++)
        {
            var (slot, direction) = WakeWindows<TV>.Unpack(batch[i]);
            var cast = Quantised(TV.Load(ref castTerms, (nint)i * TV.Count));
            var back = TVariety.Differ ? Quantised(TV.Load(ref receivedTerms, (nint)i * TV.Count)) : cast;
            TV.Store(TV.Load(ref received, direction) + back, ref received, direction);
            if (slot < neighbours)
                continue;

            var at = slot * stride + direction;
            var before = TV.Load(ref sums, at);
            var sum = TChange.Casts ? before + cast : TV.Max(before - cast, TV.Of(0));
            if (TVariety.Differ)
                coefficients = ref _curves.CoefficientsOf(_turbines[slot].Type);
            var loss = _curves.At(Deficit(sum), ref coefficients, direction);
            if (TVariety.Differ)
                loss *= TV.Load(ref _weights.First, at);
            var extra = TChange.Casts ? loss - TV.Load(ref losses, at) : TV.Load(ref losses, at) - loss;
            if (TTurbulence.IsModelled)
            {
                extra -= recovery.Exchange(
                    ref sums,
                    slot * stride,
                    direction,
                    TChange.Casts ? before : sum,
                    cast,
                    back
                );
                if (TChange.IsKept)
                    recovery.Keep(at, TChange.Casts ? back : TV.Of(0) - back);
            }
            TV.Store(TV.Load(ref caused, direction) + extra, ref caused, direction);
            if (TChange.IsKept)
            {
                TV.Store(sum, ref sums, at);
                TV.Store(loss, ref losses, at);
            }
        }
    }

    /// <summary>What the turbine whose wakes were last exchanged loses and makes others lose. It clears both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private float TakeLosses(int type)
    {
        ref var received = ref _received.First;
        ref var weights = ref _freeStream.OppositeWeights.First;
        ref var coefficients = ref _oppositeCurves.CoefficientsOf(type);
        nint stride = _stride;
        ref var caused = ref _caused.First;
        _recovery?.TakeOwn(ref received, ref caused);
        for (nint direction = 0; direction < stride; direction += TV.Count)
        {
            var loss = _oppositeCurves.At(Deficit(TV.Load(ref received, direction)), ref coefficients, direction);
            if (TVariety.Differ)
                loss *= TV.Load(ref weights, direction);
            TV.Store(TV.Load(ref caused, direction) + loss, ref caused, direction);
            TV.Store(TV.Of(0), ref received, direction);
        }
        return LaneSum.TakeFrom(ref caused, _directions);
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
