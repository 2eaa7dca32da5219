using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Moves;

/// <summary>Pairs' wakes from <see cref="BellProfiles"/>.</summary>
internal sealed class BellPairWakes<TV> : PairWakes<TV>
    where TV : struct, ILanes<TV, float>
{
    private readonly BellProfiles _profiles;

    // By other turbine: its place in the table, and the profiles of the wakes to it and from it.
    private readonly LaneBuffer<float> _rows;
    private readonly LaneBuffer<Vector128<float>> _cast;
    private readonly LaneBuffer<Vector128<float>> _received;

    public BellPairWakes(MoveGuide guide, BellProfiles profiles, WakeWindows<TV> windows)
        : base(guide, windows)
    {
        _profiles = profiles;
        _rows = new(windows.Capacity);
        _cast = new(windows.Capacity);
        _received = new(windows.Capacity);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void PrepareTypes(int type, ReadOnlySpan<Turbine> others)
    {
        FindRows(others.Length);
        ref var rows = ref _rows.First;
        ref var table = ref MemoryMarshal.GetArrayDataReference(_profiles.Table);
        ref var cast = ref _cast.First;
        ref var received = ref _received.First;
        if (!TypesDiffer)
        {
            table = ref Unsafe.Add(ref table, _profiles.FirstRow(type, type));
            for (var other = 0; other < others.Length; other++)
                Unsafe.Add(ref cast, other) = LookUp(ref table, Unsafe.Add(ref rows, other));
            return;
        }
        for (var other = 0; other < others.Length; other++)
        {
            var row = Unsafe.Add(ref rows, other);
            var otherType = others[other].Type;
            Unsafe.Add(ref cast, other) = LookUp(ref Unsafe.Add(ref table, _profiles.FirstRow(type, otherType)), row);
            Unsafe.Add(ref received, other) = LookUp(
                ref Unsafe.Add(ref table, _profiles.FirstRow(otherType, type)),
                row
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Find(ReadOnlySpan<int> batch)
    {
        FindTerms(batch, ref _cast.First, ref Cast.First);
        if (TypesDiffer)
            FindTerms(batch, ref _received.First, ref Received.First);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> LookUp(ref Vector128<float> table, float row)
    {
        var before = float.ConvertToIntegerNative<int>(row);
        ref var profile = ref Unsafe.Add(ref table, before);
        return profile + (Unsafe.Add(ref profile, 1) - profile) * (row - before);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindRows(int turbines)
    {
        ref var easts = ref Windows.East.First;
        ref var norths = ref Windows.North.First;
        for (nint i = 0; i < turbines; i += TV.Count)
        {
            var east = TV.Load(ref easts, i);
            var north = TV.Load(ref norths, i);
            var rootDistance = TV.Sqrt(TV.Sqrt(TV.MulAdd(east, east, north * north)));
            var row = TV.Min(rootDistance * TV.Of(BellProfiles.RowsPerRootMetre), TV.Of(BellProfiles.Rows - 2));
            TV.Store(row, ref _rows.First, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindTerms(ReadOnlySpan<int> batch, ref Vector128<float> profiles, ref float terms)
    {
        ref var easts = ref Windows.East.First;
        ref var norths = ref Windows.North.First;
        ref var downwindEast = ref DownwindEast.First;
        ref var downwindNorth = ref DownwindNorth.First;
        var halfWidth = ConeHalfWidth;
        var slope = ConeSlope;
        foreach (var entry in batch)
        {
            var (other, direction) = WakeWindows<TV>.Unpack(entry);
            var east = TV.Broadcast(Unsafe.Add(ref easts, other));
            var north = TV.Broadcast(Unsafe.Add(ref norths, other));
            var towardsEast = TV.Load(ref downwindEast, direction);
            var towardsNorth = TV.Load(ref downwindNorth, direction);
            var downwind = TV.MulAdd(east, towardsEast, north * towardsNorth);
            var aside = TV.Abs(east * towardsNorth - north * towardsEast);

            ref var profile = ref Unsafe.As<Vector128<float>, float>(ref Unsafe.Add(ref profiles, other));
            var peak = TV.Broadcast(profile);
            var a = TV.Broadcast(Unsafe.Add(ref profile, 1));
            var b = TV.Broadcast(Unsafe.Add(ref profile, 2));
            var squaredAside = aside * aside;
            var exponent = TV.MulAdd(b, squaredAside, a) * squaredAside;

            // A term is nil outside the cone, so that it does not matter which blocks were listed.
            var room = TV.Min(downwind, TV.MulAdd(slope, downwind, halfWidth) - aside);
            TV.Store(TV.IfLess(TV.Of(0), room, peak * LaneMath.RoughExpOfMinus(exponent), TV.Of(0)), ref terms, 0);
            terms = ref Unsafe.Add(ref terms, TV.Count);
        }
    }
}
