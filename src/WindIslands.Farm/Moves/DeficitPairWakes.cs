using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Moves;

/// <summary>
/// Pairs' wakes from the deficit's own form on lanes, which serves any shape. It takes two short loops, because one
/// long one is a chain of dependent steps that leaves the processor mostly waiting.
/// </summary>
internal sealed class DeficitPairWakes<TDeficit, TSum, TV> : PairWakes<TV>
    where TDeficit : struct, IDeficit
    where TSum : struct, ISuperposition
    where TV : struct, ILanes<TV, float>
{
    /// <summary>
    /// Wakes are this many metres wider than exact, so that rounding cannot hide a turbine just inside.
    /// </summary>
    private const double EdgeMargin = 0.005;

    private const double FarAside = 1e8;

    private readonly TDeficit _deficit;

    private readonly TV _coneLength;

    /// <summary>By the source's type and the target's.</summary>
    private readonly TypePair[][] _pairs;
    private readonly int[] _otherTypes;
    private int _type;

    // By entry of the batch and lane.
    private readonly LaneBuffer<float> _downwind = new(BatchSize * TV.Count);
    private readonly LaneBuffer<float> _aside = new(BatchSize * TV.Count);

    public DeficitPairWakes(MoveGuide guide, WakeWindows<TV> windows)
        : base(guide, windows)
    {
        var types = guide.Exact.Types;
        var terms = new PairTerms(guide.Exact, guide.Losses.Sources);
        _deficit = (TDeficit)guide.Exact.Wake.Deficit;

        _coneLength = TV.Of(guide.Cone.Length);
        _otherTypes = new int[windows.Capacity];
        _pairs = Array.ConvertAll(types, _ => new TypePair[types.Length]);
        foreach (var (s, source) in types.Index())
        {
            var state = guide.Losses.Sources[s];
            var wake = source.Wake.Deficit.Shed(TV.Of(state.Thrust), TV.Of(state.Turbulence));
            foreach (var (t, target) in types.Index())
                _pairs[s][t] = new(wake, source.Type, target.Type, terms.SpeedRatio(s, t));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void PrepareTypes(int type, ReadOnlySpan<Turbine> others)
    {
        _type = type;
        for (var other = 0; TypesDiffer && other < others.Length; other++)
            _otherTypes[other] = others[other].Type;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Find(ReadOnlySpan<int> batch)
    {
        ResolveOffsets(batch);
        if (TypesDiffer)
            FindTermsBothWays(batch);
        else
            FindTermsOfOneType(batch.Length);
    }

    /// <summary>
    /// Splits each offset into distances along and across the wind. Lanes outside the wake's cone are put far to its
    /// side, so that it does not matter which blocks were listed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ResolveOffsets(ReadOnlySpan<int> batch)
    {
        ref var easts = ref Windows.East.First;
        ref var norths = ref Windows.North.First;
        ref var downwindEast = ref DownwindEast.First;
        ref var downwindNorth = ref DownwindNorth.First;
        ref var downwinds = ref _downwind.First;
        ref var asides = ref _aside.First;
        var halfWidth = ConeHalfWidth;
        var slope = ConeSlope;
        var length = _coneLength;
        nint slot = 0;
        foreach (var entry in batch)
        {
            var (turbine, direction) = WakeWindows<TV>.Unpack(entry);
            var east = TV.Broadcast(Unsafe.Add(ref easts, turbine));
            var north = TV.Broadcast(Unsafe.Add(ref norths, turbine));
            var towardsEast = TV.Load(ref downwindEast, direction);
            var towardsNorth = TV.Load(ref downwindNorth, direction);
            var downwind = TV.MulAdd(east, towardsEast, north * towardsNorth);
            var aside = TV.Abs(TV.Abs(east * towardsNorth - north * towardsEast) - TV.Of(EdgeMargin));

            var roomAlong = TV.Min(downwind, length - downwind);
            var room = TV.Min(roomAlong, TV.MulAdd(slope, downwind, halfWidth) - aside);
            TV.Store(TV.Abs(downwind), ref downwinds, slot);
            TV.Store(TV.IfLess(TV.Of(0), room, aside, TV.Of(FarAside)), ref asides, slot);
            slot += TV.Count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindTermsOfOneType(int entries)
    {
        ref var downwinds = ref _downwind.First;
        ref var asides = ref _aside.First;
        ref var terms = ref Cast.First;
        var deficit = _deficit;
        var wake = _pairs[_type][_type].Wake;
        var rotor = _pairs[_type][_type].Rotor;
        nint end = entries * TV.Count;
        for (nint slot = 0; slot < end; slot += TV.Count)
        {
            var target = rotor.At(TV.Load(ref downwinds, slot), TV.Load(ref asides, slot), rotor.HubHeight);
            TV.Store(TSum.Term(ref deficit, wake, target), ref terms, slot);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindTermsBothWays(ReadOnlySpan<int> batch)
    {
        nint slot = 0;
        foreach (var entry in batch)
        {
            var otherType = _otherTypes[WakeWindows<TV>.Unpack(entry).Turbine];
            var cast = TermAt(slot, _pairs[_type][otherType]);
            TV.Store(cast, ref Cast.First, slot);
            TV.Store(otherType == _type ? cast : TermAt(slot, _pairs[otherType][_type]), ref Received.First, slot);
            slot += TV.Count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TV TermAt(nint slot, in TypePair pair)
    {
        var deficit = _deficit;
        var aside = TV.Load(ref _aside.First, slot);
        var offAxis = TV.Sqrt(TV.MulAdd(aside, aside, pair.SquaredRise));
        var target = pair.Rotor.At(TV.Load(ref _downwind.First, slot), offAxis, pair.SourceHubHeight);
        return TSum.Term(ref deficit, pair.Wake, target) * pair.Weight;
    }

    private readonly struct TypePair(WakeLanes<TV> wake, TurbineType source, TurbineType target, double speedRatio)
    {
        public readonly WakeLanes<TV> Wake = wake;
        public readonly RotorLanes<TV> Rotor = new(target);
        public readonly TV SourceHubHeight = TV.Of(source.HubHeight);
        public readonly TV SquaredRise = TV.Of(Portable.Square(target.HubHeight - source.HubHeight));
        public readonly TV Weight = TSum.TermOf(TV.Of(speedRatio));
    }
}
