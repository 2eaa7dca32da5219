using System.Numerics;
using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>
/// The wakes of the turbines solved so far in one direction, and what they add up to at the next. Lanes run over wind
/// speeds where each speed has a wake of its own, and over pairs of turbines where the speeds share their geometry or
/// are too few to fill a vector.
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

    /// <summary>By speed, at the turbine being solved.</summary>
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
        _strengths = new(_sharesGeometry ? turbines * _vectorsPerRank * TV.Count : 0);
        _footprints = new(WakedPairs<TV, T>.FullList + turbines);
        _sums = new(speeds);
        Turbulence = new(_types, pairs, _wakes, turbines, speeds);

        _footprintWakes = new(_types.Length);
        foreach (var (index, type) in _types.Index())
        {
            var shed = _deficits[index].Shed(TV.Of(type.FixedThrust ?? 0), TV.Of(0));
            var footprint = IsAlikeAtAllSpeeds ? shed : new(TV.Of(1), shed.Width, shed.Growth, shed.Turbulence);
            _footprintWakes[index].Store(footprint, TV.Of(1), TV.Of(type.Type.HubHeight), TV.Of(0));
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
        var pairs = _pairs.EndOf(endRank - 1);
        if (TTurbulence.IsModelled)
            Turbulence.FindDecays(pairs);

        if (_sharesGeometry && _types.Length == 1)
            FindFootprintsOfOneType(pairs);
        else if (_sharesGeometry)
            FindFootprintsOfMixedTypes(firstRank, endRank);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TotalAtFixedThrust(PairRange pairs)
    {
        var sum = 0.0;
        foreach (var footprint in _footprints.Slice(pairs.First, pairs.End - pairs.First))
            sum += double.CreateTruncating(footprint);
        return OneLane<double>.ValueOf(TSum.Total(OneLane<double>.Of(sum)));
    }

    /// <summary>
    /// Adds up the wakes that reach a turbine, for <see cref="TotalDeficit"/> and <see cref="Shed"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Superpose(TurbineType target, PairRange pairs, int speeds)
    {
        if (_sharesGeometry)
            SumFootprints(pairs, speeds);
        else if (speeds > MostSpeedsAcrossPairs)
            SumAcrossSpeeds(target, pairs, speeds);
        else
            SumAcrossPairs(target, pairs, speeds);

        if (TTurbulence.IsModelled)
            Turbulence.FindAdded(target, pairs, speeds);
    }

    /// <summary>At a vector of speeds, as a share of each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV TotalDeficit(int firstSpeed) => TSum.Total(TV.Load(ref _sums.First, firstSpeed));

    /// <summary>Adds the wake of the turbine being solved, at a vector of speeds.</summary>
    /// <param name="scale">The speed of which its deficits are a share, over the reference speed.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Shed(int rank, int firstSpeed, TV thrust, TV scale)
    {
        var type = _pairs.TypeAt(rank);
        ref var deficit = ref _deficits[type];
        if (deficit.FixedThrust is { } prescribed)
            thrust = TV.Of(prescribed);

        var turbulence = Turbulence.Meet(firstSpeed);
        var stirring = Turbulence.Stirring(type, firstSpeed, thrust);

        var wake = deficit.Shed(thrust, turbulence);
        var weight = TSum.TermOf(scale);
        var slot = rank * _vectorsPerRank + firstSpeed / TV.Count;
        if (_sharesGeometry)
            TV.Store(TSum.TermOfSquare(wake.Strength) * weight, ref _strengths.First, slot * TV.Count);
        else
            _wakes[slot].Store(wake, weight, TV.Of(_types[type].Type.HubHeight), stirring);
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
            var end = _pairs.EndOf(rank);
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
    private void SumFootprints(PairRange pairs, int speeds)
    {
        ref var sources = ref _pairs.Source.First;
        ref var footprints = ref _footprints.First;
        ref var strengths = ref _strengths.First;
        nint stride = _vectorsPerRank * TV.Count;
        for (nint s = 0; s < speeds; s += TV.Count)
        {
            var sum = TV.Of(0);
            for (nint pair = pairs.First; pair < pairs.End; pair++)
            {
                var strength = TV.Load(ref strengths, Unsafe.Add(ref sources, pair) * stride + s);
                sum = TV.MulAdd(strength, TV.Broadcast(Unsafe.Add(ref footprints, pair)), sum);
            }
            TV.Store(sum, ref _sums.First, s);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumAcrossSpeeds(TurbineType targetType, PairRange pairs, int speeds)
    {
        var deficit = AnyDeficit;
        var wakes = _wakes;
        var rotor = new RotorLanes<TV>(targetType);
        ref var sources = ref _pairs.Source.First;
        ref var downwind = ref _pairs.Downwind.First;
        ref var offAxis = ref _pairs.OffAxis.First;
        nint vectorsPerRank = _vectorsPerRank;
        ref var sums = ref _sums.First;
        for (nint s = 0; s < speeds; s += TV.Count)
            TV.Store(TV.Of(0), ref sums, s);

        // The speeds are the inner loop, since the processor can foresee where that ends.
        for (nint pair = pairs.First; pair < pairs.End; pair++)
        {
            var slot = wakes[Unsafe.Add(ref sources, pair) * vectorsPerRank];
            var target = rotor.At(
                TV.Broadcast(Unsafe.Add(ref downwind, pair)),
                TV.Broadcast(Unsafe.Add(ref offAxis, pair)),
                slot.HubHeight()
            );
            for (nint s = 0; s < speeds; s += TV.Count, slot = slot.Next())
            {
                var term = TSum.Term(ref deficit, slot.Wake(), target);
                TV.Store(TV.MulAdd(term, slot.Weight(), TV.Load(ref sums, s)), ref sums, s);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumAcrossPairs(TurbineType targetType, PairRange pairs, int speeds)
    {
        var deficit = AnyDeficit;
        var rotor = new RotorLanes<TV>(targetType);
        for (var s = 0; s < speeds; s++)
        {
            var sum = T.Zero;
            for (var pair = pairs.First; pair < pairs.End; pair += TV.Count)
            {
                // Lanes past the last pair repeat its wake, which keeps them finite.
                for (var lane = 0; lane < TV.Count; lane++)
                {
                    var source = _pairs.Source[Math.Min(pair + lane, pairs.End - 1)];
                    _wakes[source * _vectorsPerRank + s / TV.Count].CopyLane(s % TV.Count, _gathered[0], lane);
                }

                var target = TargetsFrom(pair, rotor, _gathered[0].HubHeight());
                TV.Store(
                    TSum.Term(ref deficit, _gathered[0].Wake(), target) * _gathered[0].Weight(),
                    ref _footprints.First,
                    0
                );
                foreach (var term in _footprints.Slice(0, Math.Min(TV.Count, pairs.End - pair)))
                    sum += term;
            }
            _sums[s] = sum;
        }
    }

    /// <summary>A lane for each of the listed pairs from this one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TargetLanes<TV> TargetsFrom(nint pair, in RotorLanes<TV> rotor, TV sourceHubHeight) =>
        rotor.At(TV.Load(ref _pairs.Downwind.First, pair), TV.Load(ref _pairs.OffAxis.First, pair), sourceHubHeight);
}
