using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>The turbulence at the batch being solved: the ambient intensity, and what the wakes before it add.</summary>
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
    private readonly nint _vectorsPerRank;
    private readonly nint _row;

    /// <summary>By listed pair: how far added turbulence has decayed.</summary>
    private readonly LaneBuffer<T> _decays;

    /// <summary>The wakes that cut a rotor of the batch.</summary>
    private readonly LaneBuffer<Cut> _cutting;

    // By speed: the ambient intensity, and its factor in the added turbulence.
    private readonly LaneBuffer<T> _ambient;
    private readonly LaneBuffer<T> _ambientFactors;

    /// <summary>By type: the rotor's factor in the added turbulence.</summary>
    private readonly double[] _rotorFactors;

    /// <summary>The intensities that are set as ambient.</summary>
    private double[] _intensities = [];

    // By turbine of the batch and speed.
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
        _cutting = new((WakedPairs<TV, T>.FullList + turbines) * (int)_vectorsPerRank);
        _row = Batch.RowLength(speeds);
        _ambient = new(speeds);
        _ambientFactors = new(speeds);
        _rotorFactors = Array.ConvertAll(types, type => TTurbulence.RotorFactor(type.Type.Diameter));
        _added = new(Batch.MostTurbines * (int)_row);
        _turbulence = new(Batch.MostTurbines * (int)_row);
    }

    /// <param name="intensities">By speed of the direction that is solved next.</param>
    public void SetAmbient(double[] intensities)
    {
        if (intensities.SequenceEqual(_intensities))
            return;
        _intensities = intensities;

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

    /// <summary>The intensity at a vector of speeds, which is at a place in the batch's rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV At(nint firstSpeed, nint at) =>
        TTurbulence.IsModelled ? TV.Load(ref _turbulence.First, at) : TV.Load(ref _ambient.First, firstSpeed);

    /// <summary>Gives the wakes of a batch what they add inside them, before any decay.</summary>
    /// <param name="thrusts">By turbine and speed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shed(Batch batch, nint speeds, ref T thrusts)
    {
        var rotorFactor = TV.Of(_rotorFactors[_pairs.TypeAt(batch.First)]);
        var (row, vectorsPerRank) = (_row, _vectorsPerRank);
        var end = batch.Count * row;
        for (nint s = 0; s < speeds; s += TV.Count)
        {
            var ambientFactor = TV.Load(ref _ambientFactors.First, s);
            var slot = _wakes[batch.First * vectorsPerRank + s / TV.Count];
            for (var at = s; at < end; at += row, slot = slot.After(vectorsPerRank))
                slot.SetStirring(TTurbulence.Strength(TV.Load(ref thrusts, at)) * ambientFactor * rotorFactor);
        }
    }

    /// <summary>The highest intensity that a turbine of the batch meets at any speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MostTurbulence(int turbine, int speeds)
    {
        ref var row = ref Unsafe.Add(ref _turbulence.First, turbine * _row);
        var fours = Vector128<T>.Zero;
        var s = 0;
        for (; s + Vector128<T>.Count <= speeds; s += Vector128<T>.Count)
            fours = Vector128.MaxNative(fours, Vector128.LoadUnsafe(ref row, (nuint)s));
        var most = T.MaxNative(fours[0], fours[1]);
        if (TV.IsSingle)
            most = T.MaxNative(most, T.MaxNative(fours[2], fours[3]));
        for (; s < speeds; s++)
            most = T.MaxNative(most, Unsafe.Add(ref row, s));
        return double.CreateTruncating(most);
    }

    /// <summary>
    /// Starts on the batch just listed. A rotor's overlap with a wake is dear, and only the strongest source counts. So
    /// the scan takes the wakes that hold a whole rotor, and leaves those that cut it to <see cref="Finish"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scan Start() => new(this);

    /// <summary>Finds the intensities at a batch, once the scan has had all its pairs and speeds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish(Batch batch, TurbineType type, nint speeds, nint cuts)
    {
        var rotor = new RotorLanes<TV>(type);
        AddCuts(rotor, KeepCutsThatMayWin(rotor, cuts));

        ref var added = ref _added.First;
        ref var turbulence = ref _turbulence.First;
        var (row, end) = (_row, batch.Count * _row);
        for (nint s = 0; s < speeds; s += TV.Count)
        {
            var ambient = TV.Load(ref _ambient.First, s);
            for (var at = s; at < end; at += row)
            {
                var strongest = TV.Load(ref added, at);
                TV.Store(TV.Sqrt(TV.MulAdd(strongest, strongest, ambient * ambient)), ref turbulence, at);
                TV.Store(TV.Of(0), ref added, at);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private nint KeepCutsThatMayWin(in RotorLanes<TV> rotor, nint cuts)
    {
        var reader = new CutReader(this);
        ref var added = ref _added.First;
        ref var cutting = ref _cutting.First;
        nint kept = 0;
        for (nint next = 0; next < cuts; next++)
        {
            var cut = Unsafe.Add(ref cutting, next);
            var touching = reader.Touching(cut, rotor, out var wakeRadius, out var target);
            var most = touching * TTurbulence.MostShare(wakeRadius, target);
            Unsafe.Add(ref cutting, kept) = cut;
            kept += TV.LessBits(TV.Load(ref added, cut.At), TV.Min(touching, most)) != 0 ? 1 : 0;
        }
        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCuts(in RotorLanes<TV> rotor, nint cuts)
    {
        var reader = new CutReader(this);
        ref var added = ref _added.First;
        foreach (var cut in _cutting.Slice(0, (int)cuts))
        {
            var touching = reader.Touching(cut, rotor, out var wakeRadius, out var target);
            var share = TV.Min(TTurbulence.Share(wakeRadius, target), TV.Of(1));
            TV.Store(TV.Max(TV.Load(ref added, cut.At), touching * share), ref added, cut.At);
        }
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref struct Scan(TurbulenceField<TDeficit, TTurbulence, TV, T> field)
    {
        private readonly ref T _added = ref field._added.First;
        private readonly ref T _decays = ref field._decays.First;
        private readonly ref Cut _cutting = ref field._cutting.First;
        private TV _decay;
        private TV _nearEdge;
        private TV _farEdge;
        private int _pair;

        public nint Cuts { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void MoveTo(nint pair, in TargetLanes<TV> target)
        {
            _pair = (int)pair;
            _decay = TV.Broadcast(Unsafe.Add(ref _decays, pair));
            _nearEdge = target.OffAxis - target.Radius;
            _farEdge = target.OffAxis + target.Radius;
        }

        /// <summary>Takes the pair at a vector of speeds, which is at a place in the batch's rows.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(nint at, TV wakeRadius, TV stirring)
        {
            var insideWake = stirring * _decay;
            var strongest = TV.Max(TV.Load(ref _added, at), TV.IfLess(_farEdge, wakeRadius, insideWake, TV.Of(0)));
            TV.Store(strongest, ref _added, at);
            Unsafe.Add(ref _cutting, Cuts) = new(_pair, (int)at);
            Cuts += TV.LessBits(strongest, TV.IfLess(_nearEdge, wakeRadius, insideWake, TV.Of(0))) != 0 ? 1 : 0;
        }
    }

    /// <summary>A listed pair at a vector of speeds, which is at a place in the batch's rows.</summary>
    private readonly record struct Cut(int Pair, int At);

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref struct CutReader(TurbulenceField<TDeficit, TTurbulence, TV, T> field)
    {
        private readonly TurbulenceField<TDeficit, TTurbulence, TV, T> _field = field;
        private readonly WakeSlot<TV, T> _wakes = field._wakes[0];
        private readonly ref int _sources = ref field._pairs.Source.First;
        private readonly ref T _downwinds = ref field._pairs.Downwind.First;
        private readonly ref T _offAxes = ref field._pairs.OffAxis.First;
        private readonly ref T _decays = ref field._decays.First;

        /// <summary>What the wake adds inside it, at the speeds where it touches the rotor.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TV Touching(Cut cut, in RotorLanes<TV> rotor, out TV wakeRadius, out TargetLanes<TV> target)
        {
            var vector = (uint)(cut.At & (_field._row - 1)) / (uint)TV.Count;
            var slot = _wakes.After(Unsafe.Add(ref _sources, cut.Pair) * _field._vectorsPerRank + (nint)vector);

            // The hubs' heights are already in the distance off the axis.
            target = rotor.At(
                TV.Broadcast(Unsafe.Add(ref _downwinds, cut.Pair)),
                TV.Broadcast(Unsafe.Add(ref _offAxes, cut.Pair)),
                rotor.HubHeight
            );
            wakeRadius = _field._deficit.Radius(slot.Wake(), target.Downwind);
            var insideWake = slot.Stirring() * TV.Broadcast(Unsafe.Add(ref _decays, cut.Pair));
            return TV.IfLess(target.OffAxis - target.Radius, wakeRadius, insideWake, TV.Of(0));
        }
    }
}
