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
internal sealed class WakeField<TDeficit, TSum, TTurbulence, TV>
    where TDeficit : struct, IDeficit
    where TSum : struct, ISuperposition
    where TTurbulence : struct, IAddedTurbulence
    where TV : struct, ILanes<TV, double>
{
    private readonly TurbineModel[] _types;
    private readonly TDeficit[] _deficits;
    private readonly WakedPairs<TV> _pairs;
    private readonly bool _sharesGeometry;
    private readonly int _vectorsPerRank;

    /// <summary>By rank and vector of speeds.</summary>
    private readonly WakeStore<TV> _wakes;

    /// <summary>
    /// By rank and speed, in place of the wakes where speeds share their geometry: footprints' factors.
    /// </summary>
    private readonly LaneBuffer<double> _strengths;

    /// <summary>By type: the wake at the fixed thrust if there is one, else of unit strength.</summary>
    private readonly WakeStore<TV> _footprintWakes;

    /// <summary>One slot, with a lane for each of several pairs.</summary>
    private readonly WakeStore<TV> _gathered = new(1);

    // By listed pair: the term of its footprint wake, and the decay of added turbulence.
    private readonly LaneBuffer<double> _footprints;
    private readonly LaneBuffer<double> _decays;

    // By speed, at the turbine being solved.
    private readonly LaneBuffer<double> _sums;
    private readonly LaneBuffer<double> _addedTurbulence;
    private readonly LaneBuffer<double> _turbulence;

    public WakeField(EnergyModel model, WakedPairs<TV> pairs, int turbines, int speeds)
    {
        var wake = model.Wake;
        _types = model.Types;
        _deficits = Array.ConvertAll(model.Types, type => (TDeficit)type.Wake.Deficit);
        _pairs = pairs;

        var dependsOnSpeed = wake.NeedsTurbulence || wake.Scale == DeficitScale.SourceWakedSpeed;
        IsAlikeAtAllSpeeds = model.IsHomogeneous && _types[0].FixedThrust is not null && !dependsOnSpeed;
        _sharesGeometry = IsAlikeAtAllSpeeds || (wake.Deficit.ThrustOnlyScales && !wake.AddsTurbulence);

        _vectorsPerRank = (speeds + TV.Count - 1) / TV.Count;
        _wakes = new(_sharesGeometry ? 0 : turbines * _vectorsPerRank);
        _strengths = new(_sharesGeometry ? turbines * _vectorsPerRank * TV.Count : 0);
        _footprints = new(WakedPairs<TV>.FullList + turbines);
        _decays = new(WakedPairs<TV>.FullList + turbines);
        _sums = new(speeds);
        _addedTurbulence = new(speeds);
        _turbulence = new(speeds);

        _footprintWakes = new(_types.Length);
        foreach (var (index, type) in _types.Index())
        {
            var shed = _deficits[index].Shed(TV.Of(type.FixedThrust ?? 0), TV.Of(0));
            var footprint = IsAlikeAtAllSpeeds ? shed : new(TV.Of(1), shed.Width, shed.Growth, shed.Turbulence);
            _footprintWakes.Store(index, footprint, TV.Of(1), TV.Of(type.Type.HubHeight), TV.Of(0));
        }
    }

    /// <summary>True if one deficit holds at every speed, so that no wake need be shed.</summary>
    public bool IsAlikeAtAllSpeeds { get; }

    /// <summary>Works out, for the pairs just listed, whatever all speeds share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PreparePairs(int firstRank, int endRank)
    {
        var pairs = _pairs.EndOf(endRank - 1);
        if (TTurbulence.IsModelled)
        {
            for (nint pair = 0; pair < pairs; pair += TV.Count)
                TV.Store(TTurbulence.Decay(TV.Load(ref _pairs.Downwind.First, pair)), ref _decays.First, pair);
        }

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
            sum += footprint;
        return OneLane<double>.Sum(TSum.Total(OneLane<double>.Of(sum)));
    }

    /// <summary>
    /// Adds up the wakes that reach a turbine, for <see cref="TotalDeficit"/> and <see cref="Shed"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Superpose(TurbineType target, PairRange pairs, int speeds)
    {
        if (_sharesGeometry)
            SumFootprints(pairs, speeds);
        else if (speeds * 2 > TV.Count)
            SumAcrossSpeeds(target, pairs, speeds);
        else
            SumAcrossPairs(target, pairs, speeds);

        if (TTurbulence.IsModelled)
            FindAddedTurbulence(target, pairs, speeds);
    }

    /// <summary>At a vector of speeds, as a share of each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV TotalDeficit(int firstSpeed) => TSum.Total(TV.Load(ref _sums.First, firstSpeed));

    /// <summary>Adds the wake of the turbine being solved, at a vector of speeds.</summary>
    /// <param name="scale">The speed of which its deficits are a share, over the reference speed.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Shed(int rank, int firstSpeed, TV thrust, TV ambient, TV scale)
    {
        var type = _pairs.TypeAt(rank);
        ref var deficit = ref _deficits[type];
        if (deficit.FixedThrust is { } prescribed)
            thrust = TV.Of(prescribed);

        var turbulence = ambient;
        var stirring = TV.Of(0);
        if (TTurbulence.IsModelled)
        {
            var added = TV.Load(ref _addedTurbulence.First, firstSpeed);
            turbulence = TV.Sqrt(TV.MulAdd(added, added, ambient * ambient));
            TV.Store(turbulence, ref _turbulence.First, firstSpeed);
            stirring = TTurbulence.Strength(thrust, ambient, _types[type].Type.Diameter);
        }

        var wake = deficit.Shed(thrust, turbulence);
        var weight = TSum.TermOf(scale);
        var slot = rank * _vectorsPerRank + firstSpeed / TV.Count;
        if (_sharesGeometry)
            TV.Store(TSum.TermOfSquare(wake.Strength) * weight, ref _strengths.First, slot * TV.Count);
        else
            _wakes.Store(slot, wake, weight, TV.Of(_types[type].Type.HubHeight), stirring);
    }

    /// <summary>The highest intensity that the turbine last solved meets at any speed.</summary>
    public double MostTurbulence(int speeds)
    {
        var most = 0.0;
        foreach (var intensity in _turbulence.Slice(0, speeds))
            most = double.MaxNative(most, intensity);
        return most;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindFootprintsOfOneType(int pairs)
    {
        var deficit = _deficits[0];
        var wake = _footprintWakes.Wake(0);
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
        var deficit = _deficits[0];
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
                    _footprintWakes.CopyLane(_pairs.TypeAt(source), 0, _gathered, lane);
                }
                var target = TargetsFrom(pair, rotor, _gathered.HubHeight(0));
                TV.Store(TSum.Term(ref deficit, _gathered.Wake(0), target), ref _footprints.First, pair);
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
                sum = TV.MulAdd(strength, TV.Of(Unsafe.Add(ref footprints, pair)), sum);
            }
            TV.Store(sum, ref _sums.First, s);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumAcrossSpeeds(TurbineType targetType, PairRange pairs, int speeds)
    {
        var deficit = _deficits[0];
        var wakes = _wakes;
        var rotor = new RotorLanes<TV>(targetType);
        ref var sources = ref _pairs.Source.First;
        ref var downwind = ref _pairs.Downwind.First;
        ref var offAxis = ref _pairs.OffAxis.First;
        nint vectorsPerRank = _vectorsPerRank;
        for (nint vector = 0; vector * TV.Count < speeds; vector++)
        {
            var sum = TV.Of(0);
            for (nint pair = pairs.First; pair < pairs.End; pair++)
            {
                var slot = Unsafe.Add(ref sources, pair) * vectorsPerRank + vector;
                var target = rotor.At(
                    TV.Of(Unsafe.Add(ref downwind, pair)),
                    TV.Of(Unsafe.Add(ref offAxis, pair)),
                    wakes.HubHeight(slot)
                );
                sum = TV.MulAdd(TSum.Term(ref deficit, wakes.Wake(slot), target), wakes.Weight(slot), sum);
            }
            TV.Store(sum, ref _sums.First, vector * TV.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumAcrossPairs(TurbineType targetType, PairRange pairs, int speeds)
    {
        var deficit = _deficits[0];
        var rotor = new RotorLanes<TV>(targetType);
        for (var s = 0; s < speeds; s++)
        {
            var sum = TV.Of(0);
            for (var pair = pairs.First; pair < pairs.End; pair += TV.Count)
            {
                // Lanes past the last pair repeat its wake, which keeps them finite, and count for nothing.
                for (var lane = 0; lane < TV.Count; lane++)
                {
                    var source = _pairs.Source[Math.Min(pair + lane, pairs.End - 1)];
                    _wakes.CopyLane(source * _vectorsPerRank, s, _gathered, lane);
                    if (pair + lane >= pairs.End)
                        _gathered.Silence(lane);
                }
                var target = TargetsFrom(pair, rotor, _gathered.HubHeight(0));
                sum = TV.MulAdd(TSum.Term(ref deficit, _gathered.Wake(0), target), _gathered.Weight(0), sum);
            }
            _sums[s] = TV.Sum(sum);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindAddedTurbulence(TurbineType targetType, PairRange pairs, int speeds)
    {
        var deficit = _deficits[0];
        var rotor = new RotorLanes<TV>(targetType);
        for (nint vector = 0; vector * TV.Count < speeds; vector++)
        {
            // The nearest source first: it mostly is the strongest, and spares working out the others' overlap.
            var strongest = TV.Of(0);
            for (var pair = pairs.End - 1; pair >= pairs.First; pair--)
            {
                var slot = _pairs.Source[pair] * _vectorsPerRank + vector;
                var target = rotor.At(
                    TV.Of(_pairs.Downwind[pair]),
                    TV.Of(_pairs.OffAxis[pair]),
                    _wakes.HubHeight(slot)
                );
                var wakeRadius = deficit.Radius(_wakes.Wake(slot), target.Downwind);
                var insideWake = _wakes.Stirring(slot) * TV.Of(_decays[pair]);
                var touches = TV.LessBits(target.OffAxis, wakeRadius + target.Radius);
                if ((touches & TV.LessBits(strongest, insideWake)) != 0)
                    strongest = TV.Max(strongest, insideWake * TTurbulence.Share(wakeRadius, target));
            }
            TV.Store(strongest, ref _addedTurbulence.First, vector * TV.Count);
        }
    }

    /// <summary>A lane for each of the listed pairs from this one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TargetLanes<TV> TargetsFrom(nint pair, in RotorLanes<TV> rotor, TV sourceHubHeight) =>
        rotor.At(TV.Load(ref _pairs.Downwind.First, pair), TV.Load(ref _pairs.OffAxis.First, pair), sourceHubHeight);
}
