using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>
/// The wakes of the turbines solved so far in one direction, and what they add up to at the next batch. Lanes run over
/// wind speeds where each speed has a wake of its own, and over pairs of turbines where the speeds share their
/// geometry or are too few to fill a vector.
/// </summary>
internal sealed class WakeField<TDeficit, TSum, TTurbulence, TV, T>
    where TDeficit : struct, IDeficit
    where TSum : struct, ISuperposition
    where TTurbulence : struct, IAddedTurbulence
    where TV : struct, ILanes<TV, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The same at every width, since the two ways round differently.</summary>
    private const int MostSpeedsAcrossPairs = 3;

    private readonly TurbineModel[] _types;
    private readonly TDeficit[] _deficits;
    private readonly WakedPairs<TV, T> _pairs;

    /// <summary>
    /// True if a pair's term is its footprint, which depends on geometry alone, times a strength, which depends on the
    /// source's speed alone. Footprints are then worked out once for all speeds.
    /// </summary>
    private readonly bool _sharesGeometry;
    private readonly int _vectorsPerRank;
    private readonly int _row;

    /// <summary>By rank and vector of speeds.</summary>
    private readonly WakeStore<TV, T> _wakes;

    /// <summary>
    /// By rank and speed: what a source's footprints are multiplied by. It then stands in for the wakes.
    /// </summary>
    private readonly LaneBuffer<T> _strengths;

    /// <summary>By type: the wake at the fixed thrust if there is one, else of unit strength.</summary>
    private readonly WakeStore<TV, T> _footprintWakes;

    /// <summary>One slot, with a lane for each of several pairs.</summary>
    private readonly WakeStore<TV, T> _gathered = new(1);

    /// <summary>By listed pair: the term of its footprint wake.</summary>
    private readonly LaneBuffer<T> _footprints;

    /// <summary>By turbine of the batch being solved, and speed.</summary>
    private readonly LaneBuffer<T> _sums;

    public WakeField(EnergyModel model, WakedPairs<TV, T> pairs, int turbines, int speeds)
    {
        var wake = model.Wake;
        _types = model.Types;
        _deficits = Array.ConvertAll(model.Types, type => (TDeficit)type.Wake.Deficit);
        _pairs = pairs;

        IsAlikeAtAllSpeeds = model.IsAlikeAtAllSpeeds;
        _sharesGeometry = IsAlikeAtAllSpeeds || (wake.Deficit.ThrustOnlyScales && !wake.AddsTurbulence);

        _vectorsPerRank = (speeds + TV.Count - 1) / TV.Count;
        _wakes = new(_sharesGeometry ? 0 : turbines * _vectorsPerRank);
        _row = Batch.RowLength(speeds);
        _strengths = new(_sharesGeometry ? turbines * _row : 0);
        _footprints = new(WakedPairs<TV, T>.FullList + turbines);
        _sums = new(Batch.MostTurbines * _row);
        Turbulence = new(_types, pairs, _wakes, turbines, speeds);

        _footprintWakes = new(_types.Length);
        foreach (var (index, type) in _types.Index())
        {
            var shed = _deficits[index].Shed(TV.Of(type.FixedThrust ?? 0), TV.Of(0));
            var footprint = IsAlikeAtAllSpeeds ? shed : new(TV.Of(1), shed.Width, shed.Growth, shed.Turbulence);
            _footprintWakes[index].Store(footprint, TV.Of(1), TV.Of(type.Type.HubHeight));
        }
    }

    /// <summary>True if one deficit holds at every speed, so that no wake need be shed.</summary>
    public bool IsAlikeAtAllSpeeds { get; }

    public TurbulenceField<TDeficit, TTurbulence, TV, T> Turbulence { get; }

    /// <summary>Any type's serves: what differs between types is in the wake's lanes.</summary>
    private TDeficit AnyDeficit => _deficits[0];

    /// <summary>Works out, for the pairs just listed, whatever all speeds share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PreparePairs(int firstRank, int endRank)
    {
        var pairs = _pairs.FirstPair(endRank);
        if (TTurbulence.IsModelled)
            Turbulence.FindDecays(pairs);

        if (_sharesGeometry && _types.Length == 1)
            FindFootprintsOfOneType(pairs);
        else if (_sharesGeometry)
            FindFootprintsOfMixedTypes(firstRank, endRank);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TotalAtFixedThrust(int firstPair, int endPair)
    {
        var sum = 0.0;
        foreach (var footprint in _footprints.Slice(firstPair, endPair - firstPair))
            sum += double.CreateTruncating(footprint);
        return OneLane<double>.ValueOf(TSum.Total(OneLane<double>.Of(sum)));
    }

    /// <summary>Adds up the terms of the wakes that reach a batch, and finds the turbulence that they add.</summary>
    /// <returns>The first of the sums, by turbine and speed. The caller must leave zeros in their place.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Superpose(Batch batch, TurbineType type, nint speeds)
    {
        if (_sharesGeometry)
            SumFootprints(batch, speeds);
        else if (speeds > MostSpeedsAcrossPairs || TTurbulence.IsModelled)
            SumAcrossSpeeds(batch, type, speeds);
        else
            SumAcrossPairs(batch, type, speeds);
        return ref _sums.First;
    }

    /// <summary>Adds the wakes of a batch, whose figures are by turbine and speed.</summary>
    /// <param name="scales">The speeds of which its deficits are a share, over the reference speed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shed(Batch batch, nint speeds, ref T thrusts, ref T scales)
    {
        var type = _pairs.TypeAt(batch.First);
        var deficit = _deficits[type];
        nint row = _row;
        nint vectorsPerRank = _vectorsPerRank;
        var end = batch.Count * row;
        if (deficit.FixedThrust is { } prescribed)
            MemoryMarshal.CreateSpan(ref thrusts, (int)end).Fill(T.CreateTruncating(prescribed));

        for (nint s = 0; s < speeds; s += TV.Count)
        {
            if (_sharesGeometry)
            {
                ref var strengths = ref Unsafe.Add(ref _strengths.First, batch.First * row);
                var turbulence = Turbulence.At(s, at: s);
                for (var at = s; at < end; at += row)
                {
                    var strength = deficit.Shed(TV.Load(ref thrusts, at), turbulence).Strength;
                    TV.Store(TSum.TermOf(strength) * TSum.TermOf(TV.Load(ref scales, at)), ref strengths, at);
                }
                continue;
            }

            var hubHeight = TV.Of(_types[type].Type.HubHeight);
            var slot = _wakes[batch.First * vectorsPerRank + s / TV.Count];
            for (var at = s; at < end; at += row, slot = slot.After(vectorsPerRank))
            {
                var wake = deficit.Shed(TV.Load(ref thrusts, at), Turbulence.At(s, at));
                slot.Store(wake, weight: TSum.TermOf(TV.Load(ref scales, at)), hubHeight);
            }
        }
        if (TTurbulence.IsModelled)
            Turbulence.Shed(batch, speeds, ref thrusts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindFootprintsOfOneType(int pairs)
    {
        var deficit = AnyDeficit;
        var wake = _footprintWakes[0].Wake();
        var rotor = new RotorLanes<TV>(_types[0].Type);
        for (nint pair = 0; pair < pairs; pair += TV.Count)
        {
            var target = TargetsFrom(pair, rotor, rotor.HubHeight);
            TV.Store(TSum.Term(ref deficit, wake, target), ref _footprints.First, pair);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindFootprintsOfMixedTypes(int firstRank, int endRank)
    {
        var deficit = AnyDeficit;
        var firstPair = 0;
        for (var rank = firstRank; rank < endRank; rank++)
        {
            var rotor = new RotorLanes<TV>(_types[_pairs.TypeAt(rank)].Type);
            var end = _pairs.FirstPair(rank + 1);
            for (var pair = firstPair; pair < end; pair += TV.Count)
            {
                for (var lane = 0; lane < TV.Count; lane++)
                {
                    var source = _pairs.Source[Math.Min(pair + lane, end - 1)];
                    _footprintWakes[_pairs.TypeAt(source)].CopyLane(0, _gathered[0], lane);
                }
                var target = TargetsFrom(pair, rotor, _gathered[0].HubHeight());
                TV.Store(TSum.Term(ref deficit, _gathered[0].Wake(), target), ref _footprints.First, pair);
            }
            firstPair = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumFootprints(Batch batch, nint speeds)
    {
        ref var sources = ref _pairs.Source.First;
        ref var footprints = ref _footprints.First;
        nint row = _row;
        var firstPairs = _pairs.FirstPairs(batch);
        // Two vectors at a time, since the processor cannot foresee where the pairs of a turbine end.
        for (nint s = 0; s < speeds; s += 2 * TV.Count)
        {
            ref var strengths = ref Unsafe.Add(ref _strengths.First, s);
            ref var sums = ref Unsafe.Add(ref _sums.First, s);
            nint pair = firstPairs[0];
            foreach (nint end in firstPairs[1..])
            {
                var (sum, next) = (TV.Of(0), TV.Of(0));
                for (; pair < end; pair++)
                {
                    ref var strength = ref Unsafe.Add(ref strengths, Unsafe.Add(ref sources, pair) * row);
                    var footprint = TV.Broadcast(Unsafe.Add(ref footprints, pair));
                    sum = TV.MulAdd(TV.Load(ref strength, 0), footprint, sum);
                    next = TV.MulAdd(TV.Load(ref strength, TV.Count), footprint, next);
                }
                TV.Store(sum, ref sums, 0);
                TV.Store(next, ref sums, TV.Count);
                sums = ref Unsafe.Add(ref sums, row);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumAcrossSpeeds(Batch batch, TurbineType type, nint speeds)
    {
        var deficit = AnyDeficit;
        var wakes = _wakes[0];
        var rotor = new RotorLanes<TV>(type);
        ref var sources = ref _pairs.Source.First;
        ref var targets = ref _pairs.Target.First;
        ref var downwind = ref _pairs.Downwind.First;
        ref var offAxis = ref _pairs.OffAxis.First;
        nint vectorsPerRank = _vectorsPerRank;
        var (firstPair, endPair) = ((nint)_pairs.FirstPair(batch.First), (nint)_pairs.FirstPair(batch.End));
        ref var sums = ref _sums.First;
        var scan = Turbulence.Start();

        // The speeds are the inner loop, since their sums do not wait for each other.
        // The nearest sources add most turbulence, so with those first the scan can pass over more of the others.
        var pair = TTurbulence.IsModelled ? endPair - 1 : firstPair;
        for (; TTurbulence.IsModelled ? pair >= firstPair : pair < endPair; pair += TTurbulence.IsModelled ? -1 : 1)
        {
            var at = (nint)(Unsafe.Add(ref targets, pair) - batch.First) * _row;
            var slot = wakes.After(Unsafe.Add(ref sources, pair) * vectorsPerRank);
            var target = rotor.At(
                TV.Broadcast(Unsafe.Add(ref downwind, pair)),
                TV.Broadcast(Unsafe.Add(ref offAxis, pair)),
                slot.HubHeight()
            );
            if (TTurbulence.IsModelled)
                scan.MoveTo(pair, target);
            var end = at + speeds;
            do
            {
                var wake = slot.Wake();
                if (TTurbulence.IsModelled)
                    scan.Add(at, deficit.Radius(wake, target.Downwind), slot.Stirring());
                var term = TSum.Term(ref deficit, wake, target);
                TV.Store(TV.MulAdd(term, slot.Weight(), TV.Load(ref sums, at)), ref sums, at);
                slot = slot.After(1);
            } while ((at += TV.Count) < end);
        }
        if (TTurbulence.IsModelled)
            Turbulence.Finish(batch, type, speeds, scan.Cuts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumAcrossPairs(Batch batch, TurbineType type, nint speeds)
    {
        var deficit = AnyDeficit;
        var rotor = new RotorLanes<TV>(type);
        var endPair = _pairs.FirstPair(batch.End);
        for (var s = 0; s < speeds; s++)
        {
            for (var pair = _pairs.FirstPair(batch.First); pair < endPair; pair += TV.Count)
            {
                // Lanes past the last pair repeat its wake, which keeps them finite.
                for (var lane = 0; lane < TV.Count; lane++)
                {
                    var source = _pairs.Source[Math.Min(pair + lane, endPair - 1)];
                    _wakes[source * _vectorsPerRank + s / TV.Count].CopyLane(s % TV.Count, _gathered[0], lane);
                }

                var target = TargetsFrom(pair, rotor, _gathered[0].HubHeight());
                TV.Store(
                    TSum.Term(ref deficit, _gathered[0].Wake(), target) * _gathered[0].Weight(),
                    ref _footprints.First,
                    0
                );
                for (var lane = 0; lane < Math.Min(TV.Count, endPair - pair); lane++)
                    _sums[(_pairs.Target[pair + lane] - batch.First) * _row + s] += _footprints[lane];
            }
        }
    }

    /// <summary>A lane for each of the listed pairs from this one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TargetLanes<TV> TargetsFrom(nint pair, in RotorLanes<TV> rotor, TV sourceHubHeight) =>
        rotor.At(TV.Load(ref _pairs.Downwind.First, pair), TV.Load(ref _pairs.OffAxis.First, pair), sourceHubHeight);
}
