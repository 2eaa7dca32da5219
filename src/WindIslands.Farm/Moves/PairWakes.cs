using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Moves;

/// <summary>
/// Works out the wakes of a batch of entries from <see cref="WakeWindows{TV}"/>, as terms of the superposition. It
/// takes two short loops, because one long one is a chain of dependent steps that leaves the processor mostly waiting.
/// </summary>
internal sealed class PairWakes<TDeficit, TSum, TV>
    where TDeficit : struct, IDeficit
    where TSum : struct, ISuperposition
    where TV : struct, ILanes<TV, float>
{
    /// <summary>Entries at a time, few enough for their scratch to stay in the first-level cache.</summary>
    public const int BatchSize = 64;

    /// <summary>
    /// Wakes are this many metres wider than exact, so that rounding cannot hide a turbine just inside.
    /// </summary>
    private const double EdgeMargin = 0.005;

    private const double FarAside = 1e8;

    private readonly WakeWindows<TV> _windows;
    private readonly TDeficit _deficit;
    private readonly WakeLanes<TV> _wake;
    private readonly RotorLanes<TV> _rotor;
    private readonly TV _coneHalfWidth;
    private readonly TV _coneSlope;
    private readonly TV _coneLength;

    // By direction.
    private readonly LaneBuffer<float> _downwindEast;
    private readonly LaneBuffer<float> _downwindNorth;

    // By entry of the batch and lane.
    private readonly LaneBuffer<float> _downwind = new(BatchSize * TV.Count);
    private readonly LaneBuffer<float> _asideThenTerm = new(BatchSize * TV.Count);

    public PairWakes(MoveGuide guide, WakeWindows<TV> windows)
    {
        var compass = guide.Compass;
        var source = guide.Losses.Source;
        _windows = windows;
        _deficit = (TDeficit)guide.Exact.Wake.Deficit;
        _wake = _deficit.Shed(TV.Of(source.Thrust), TV.Of(source.Turbulence));
        _rotor = new(guide.Exact.Types[0].Type);
        _coneHalfWidth = TV.Of(guide.Cone.HalfWidth);
        _coneSlope = TV.Of(guide.Cone.Slope);
        _coneLength = TV.Of(guide.Cone.Length);
        _downwindEast = new(compass.Count);
        _downwindNorth = new(compass.Count);
        compass.DownwindEast.CopyTo(_downwindEast.Slice(0, compass.Count));
        compass.DownwindNorth.CopyTo(_downwindNorth.Slice(0, compass.Count));
    }

    /// <returns>One vector of terms for each entry, until the next call.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float Find(ReadOnlySpan<int> batch)
    {
        ResolveOffsets(batch);
        FindTerms(batch.Length);
        return ref _asideThenTerm.First;
    }

    /// <summary>
    /// Splits each offset into distances along and across the wind. Lanes outside the wake's cone are put far to its
    /// side, so that it does not matter which blocks were listed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ResolveOffsets(ReadOnlySpan<int> batch)
    {
        ref var easts = ref _windows.East.First;
        ref var norths = ref _windows.North.First;
        ref var downwindEast = ref _downwindEast.First;
        ref var downwindNorth = ref _downwindNorth.First;
        ref var downwinds = ref _downwind.First;
        ref var asides = ref _asideThenTerm.First;
        var halfWidth = _coneHalfWidth;
        var slope = _coneSlope;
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
    private void FindTerms(int entries)
    {
        ref var downwinds = ref _downwind.First;
        ref var asides = ref _asideThenTerm.First;
        var deficit = _deficit;
        var wake = _wake;
        var rotor = _rotor;
        nint end = entries * TV.Count;
        for (nint slot = 0; slot < end; slot += TV.Count)
        {
            var target = rotor.At(TV.Load(ref downwinds, slot), TV.Load(ref asides, slot), rotor.HubHeight);
            TV.Store(TSum.Term(ref deficit, wake, target), ref asides, slot);
        }
    }
}
