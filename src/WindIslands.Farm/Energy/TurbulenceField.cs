using System.Numerics;
using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>The turbulence at the turbine being solved: the ambient intensity, and what the wakes before it add.</summary>
internal sealed class TurbulenceField<TDeficit, TTurbulence, TV, T>
    where TDeficit : struct, IDeficit
    where TTurbulence : struct, IAddedTurbulence
    where TV : struct, ILanes<TV, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>Any type's serves: what differs between types is in the wake's lanes.</summary>
    private readonly TDeficit _deficit;
    private readonly WakedPairs<TV, T> _pairs;

    /// <summary>By rank and vector of speeds.</summary>
    private readonly WakeStore<TV, T> _wakes;
    private readonly int _vectorsPerRank;

    /// <summary>By listed pair: how far added turbulence has decayed.</summary>
    private readonly LaneBuffer<T> _decays;

    /// <summary>The listed pairs whose wake cuts the rotor being solved.</summary>
    private readonly LaneBuffer<int> _cutting;

    // By speed: the ambient intensity, and its factor in the added turbulence.
    private readonly LaneBuffer<T> _ambient;
    private readonly LaneBuffer<T> _ambientFactors;

    /// <summary>By type: the rotor's factor in the added turbulence.</summary>
    private readonly double[] _rotorFactors;

    // By speed, at the turbine being solved.
    private readonly LaneBuffer<T> _added;
    private readonly LaneBuffer<T> _turbulence;

    public TurbulenceField(
        TurbineModel[] types,
        WakedPairs<TV, T> pairs,
        WakeStore<TV, T> wakes,
        int turbines,
        int speeds
    )
    {
        _deficit = (TDeficit)types[0].Wake.Deficit;
        _pairs = pairs;
        _wakes = wakes;
        _vectorsPerRank = (speeds + TV.Count - 1) / TV.Count;
        _decays = new(WakedPairs<TV, T>.FullList + turbines);
        _cutting = new(turbines);
        _ambient = new(speeds);
        _ambientFactors = new(speeds);
        _rotorFactors = Array.ConvertAll(types, type => TTurbulence.RotorFactor(type.Type.Diameter));
        _added = new(speeds);
        _turbulence = new(speeds);
    }

    /// <param name="intensities">By speed of the direction that is solved next.</param>
    public void SetAmbient(double[] intensities)
    {
        // The lanes past the last speed repeat it, so that they never depend on what was solved before.
        for (var s = 0; s < intensities.Length + TV.Count - 1; s++)
            _ambient[s] = T.CreateTruncating(intensities[Math.Min(s, intensities.Length - 1)]);
        for (var s = 0; TTurbulence.IsModelled && s < intensities.Length; s += TV.Count)
            TV.Store(TTurbulence.AmbientFactor(TV.Load(ref _ambient.First, s)), ref _ambientFactors.First, s);
    }

    /// <summary>For so many pairs, just listed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FindDecays(int pairs)
    {
        for (nint pair = 0; pair < pairs; pair += TV.Count)
            TV.Store(TTurbulence.Decay(TV.Load(ref _pairs.Downwind.First, pair)), ref _decays.First, pair);
    }

    /// <summary>The intensity at a vector of speeds, which it notes for <see cref="MostTurbulence"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV Meet(int firstSpeed)
    {
        var ambient = TV.Load(ref _ambient.First, firstSpeed);
        if (!TTurbulence.IsModelled)
            return ambient;
        var added = TV.Load(ref _added.First, firstSpeed);
        var turbulence = TV.Sqrt(TV.MulAdd(added, added, ambient * ambient));
        TV.Store(turbulence, ref _turbulence.First, firstSpeed);
        return turbulence;
    }

    /// <summary>What a turbine adds inside its wake, before any decay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV Stirring(int type, int firstSpeed, TV thrust) =>
        TTurbulence.IsModelled
            ? TTurbulence.Strength(thrust) * TV.Load(ref _ambientFactors.First, firstSpeed) * TV.Of(_rotorFactors[type])
            : TV.Of(0);

    /// <summary>The highest intensity that the turbine last solved meets at any speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MostTurbulence(int speeds)
    {
        var most = T.Zero;
        foreach (var intensity in _turbulence.Slice(0, speeds))
            most = T.MaxNative(most, intensity);
        return double.CreateTruncating(most);
    }

    /// <summary>
    /// A rotor's overlap with a wake is dear, and only the strongest source counts. So a first pass takes the wakes
    /// that hold the whole rotor, and a second those that cut it and could still be stronger.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindAdded(TurbineType targetType, PairRange pairs, int speeds)
    {
        var deficit = _deficit;
        var rotor = new RotorLanes<TV>(targetType);
        var wakes = _wakes;
        ref var sources = ref _pairs.Source.First;
        ref var downwinds = ref _pairs.Downwind.First;
        ref var offAxes = ref _pairs.OffAxis.First;
        ref var decays = ref _decays.First;
        ref var cutting = ref _cutting.First;
        ref var added = ref _added.First;
        nint vectorsPerRank = _vectorsPerRank;
        var zero = TV.Of(0);
        for (nint s = 0; s < speeds; s += TV.Count)
            TV.Store(zero, ref added, s);

        // From the nearest, which mostly is the strongest.
        nint cuts = 0;
        for (nint pair = pairs.End - 1; pair >= pairs.First; pair--)
        {
            var slot = wakes[Unsafe.Add(ref sources, pair) * vectorsPerRank];
            var target = TargetOf(pair, rotor, ref downwinds, ref offAxes);
            var decay = TV.Broadcast(Unsafe.Add(ref decays, pair));
            var nearEdge = target.OffAxis - target.Radius;
            var farEdge = target.OffAxis + target.Radius;
            var couldWin = 0UL;
            for (nint s = 0; s < speeds; s += TV.Count, slot = slot.Next())
            {
                var wakeRadius = deficit.Radius(slot.Wake(), target.Downwind);
                var insideWake = slot.Stirring() * decay;
                var strongest = TV.Max(TV.Load(ref added, s), TV.IfLess(farEdge, wakeRadius, insideWake, zero));
                TV.Store(strongest, ref added, s);
                couldWin |= TV.LessBits(strongest, TV.IfLess(nearEdge, wakeRadius, insideWake, zero));
            }
            Unsafe.Add(ref cutting, cuts) = (int)pair;
            cuts += couldWin != 0 ? 1 : 0;
        }

        for (nint cut = 0; cut < cuts; cut++)
        {
            nint pair = Unsafe.Add(ref cutting, cut);
            AddCuttingWake(
                Unsafe.Add(ref sources, pair),
                TargetOf(pair, rotor, ref downwinds, ref offAxes),
                TV.Broadcast(Unsafe.Add(ref decays, pair)),
                speeds
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCuttingWake(nint source, in TargetLanes<TV> target, TV decay, int speeds)
    {
        var deficit = _deficit;
        var wakes = _wakes;
        ref var added = ref _added.First;
        var slot = wakes[source * _vectorsPerRank];
        for (nint s = 0; s < speeds; s += TV.Count, slot = slot.Next())
        {
            var strongest = TV.Load(ref added, s);
            var insideWake = slot.Stirring() * decay;
            var wakeRadius = deficit.Radius(slot.Wake(), target.Downwind);
            var touching = TV.IfLess(target.OffAxis - target.Radius, wakeRadius, insideWake, TV.Of(0));
            if (TV.LessBits(strongest, touching) == 0)
                continue;
            var share = TV.Min(TTurbulence.Share(wakeRadius, target), TV.Of(1));
            TV.Store(TV.Max(strongest, touching * share), ref added, s);
        }
    }

    /// <summary>One listed pair in every lane. The hubs' heights are already in its distance off the axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TargetLanes<TV> TargetOf(nint pair, in RotorLanes<TV> rotor, ref T downwinds, ref T offAxes) =>
        rotor.At(
            TV.Broadcast(Unsafe.Add(ref downwinds, pair)),
            TV.Broadcast(Unsafe.Add(ref offAxes, pair)),
            rotor.HubHeight
        );
}
