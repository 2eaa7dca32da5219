using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Moves;

/// <summary>
/// Finds, for a point and every turbine, the few directions in which one can wake the other. Directions are taken in
/// aligned blocks of one vector. The answer is a flat list of them, so the loops that follow have no branch to miss.
/// </summary>
internal sealed class WakeWindows<TV>
    where TV : struct, ILanes<TV, float>
{
    /// <summary>An entry holds the turbine above this many bits, and its block's first direction in them.</summary>
    private const int DirectionBits = 16;

    private const int BinsPerTurn = 1440;
    private const double BinsPerRadian = BinsPerTurn / Math.Tau;

    /// <summary>Bearings are looked up over this many turns, so that no window wraps.</summary>
    private const int Turns = 3;

    /// <summary>Widens each window by more than the error of the arctangent.</summary>
    private const double SpareBins = 0.1;

    /// <summary>Lanes past the last turbine hold this coordinate, so that they are close to nothing.</summary>
    private const float Nowhere = 1e9f;

    /// <summary>Keeps an offset of zero from being divided by.</summary>
    private const double LeastOffset = 1e-6;

    private readonly Point _origin;
    private readonly float _coneHalfWidth;
    private readonly float _coneBins;
    private readonly int _blocksPerTurn;
    private readonly Bin[] _bins = new Bin[Turns * BinsPerTurn + 2];

    /// <summary>By block, counted on through the turns: its first direction.</summary>
    private readonly int[] _blockStarts;

    // By turbine: its position from the origin, and the bins at which its window opens and closes.
    private readonly LaneBuffer<float> _x;
    private readonly LaneBuffer<float> _y;
    private readonly LaneBuffer<float> _opens;
    private readonly LaneBuffer<float> _closes;

    /// <param name="cone">One that holds every turbine's wake.</param>
    public WakeWindows(Compass compass, WakeCone cone, Point origin, int capacity)
    {
        Capacity = capacity;
        _origin = origin;
        _coneHalfWidth = (float)cone.HalfWidth;
        _coneBins = (float)(Portable.Atan(cone.Slope) * BinsPerRadian + SpareBins);
        _blocksPerTurn = (compass.Count + TV.Count - 1) / TV.Count;
        var blocks = (Turns + 2) * _blocksPerTurn + Vector128<int>.Count;
        _blockStarts = [.. Enumerable.Range(0, blocks).Select(block => block % _blocksPerTurn * TV.Count)];
        FillBins(compass);

        _x = new(capacity);
        _y = new(capacity);
        _opens = new(capacity);
        _closes = new(capacity);
        East = new(capacity);
        North = new(capacity);
        Entries = new(capacity * _blocksPerTurn);
        _x.Slice(0, capacity + TV.Count).Fill(Nowhere);
    }

    /// <summary>The most turbines that it holds.</summary>
    public int Capacity { get; }

    /// <summary>Each turbine's offset from the point last measured from.</summary>
    public LaneBuffer<float> East { get; }

    public LaneBuffer<float> North { get; }

    public LaneBuffer<int> Entries { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (nint Turbine, nint Direction) Unpack(int entry) =>
        ((nint)((uint)entry >> DirectionBits), (ushort)entry);

    public void Place(int turbine, Point point)
    {
        _x[turbine] = (float)(point.X - _origin.X);
        _y[turbine] = (float)(point.Y - _origin.Y);
    }

    public void Vacate(int turbine) => _x[turbine] = Nowhere;

    /// <summary>Takes the turbines' offsets from a point.</summary>
    /// <returns>True if any is nearer than <paramref name="alertWithin"/> metres.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MeasureFrom(Point point, int turbines, double alertWithin = 0)
    {
        var x = TV.Of(point.X - _origin.X);
        var y = TV.Of(point.Y - _origin.Y);
        ref var xs = ref _x.First;
        ref var ys = ref _y.First;
        ref var easts = ref East.First;
        ref var norths = ref North.First;
        var nearestSquared = TV.Of(float.MaxValue);
        for (nint i = 0; i < turbines; i += TV.Count)
        {
            var east = TV.Load(ref xs, i) - x;
            var north = TV.Load(ref ys, i) - y;
            TV.Store(east, ref easts, i);
            TV.Store(north, ref norths, i);
            nearestSquared = TV.Min(nearestSquared, TV.MulAdd(east, east, north * north));
        }
        return TV.LessBits(nearestSquared, TV.Of(alertWithin * alertWithin)) != 0;
    }

    /// <summary>Lists the blocks in which the point measured from can wake each turbine.</summary>
    /// <returns>The number of <see cref="Entries"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int List(int turbines)
    {
        FindWindows(turbines);

        ref var opens = ref _opens.First;
        ref var closes = ref _closes.First;
        ref var entries = ref Entries.First;
        ref var bins = ref MemoryMarshal.GetArrayDataReference(_bins);
        ref var blockStarts = ref MemoryMarshal.GetArrayDataReference(_blockStarts);
        var blocksPerTurn = _blocksPerTurn;
        var count = 0;
        for (var turbine = 0; turbine < turbines; turbine++)
        {
            ref var from = ref Unsafe.Add(ref bins, float.ConvertToIntegerNative<int>(Unsafe.Add(ref opens, turbine)));
            ref var to = ref Unsafe.Add(ref bins, float.ConvertToIntegerNative<int>(Unsafe.Add(ref closes, turbine)));

            // Never a block twice, and none if no direction lies in the window. Masks, since a branch is a coin toss.
            // blocks = from.Direction < to.Direction ? Math.Min(to.EndBlock - from.Block, blocksPerTurn) : 0
            var excess = to.EndBlock - from.Block - blocksPerTurn;
            var withinOneTurn = blocksPerTurn + (excess & AllOnesIfNegative(excess));
            var blocks = withinOneTurn & AllOnesIfNegative(from.Direction - to.Direction);

            // Four entries at a time. Those past the window are overwritten by the next turbine's.
            var turbineBits = Vector128.Create(turbine << DirectionBits);
            var written = 0;
            do
            {
                var starts = Vector128.LoadUnsafe(ref blockStarts, (nuint)(from.Block + written));
                (starts | turbineBits).StoreUnsafe(ref entries, (nuint)(count + written));
                written += Vector128<int>.Count;
            } while (written < blocks);
            count += blocks;
        }
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AllOnesIfNegative(int value) => value >> 31;

    /// <summary>The direction, in radians from −π to π, from which the wind blows along an offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Bearing(TV east, TV north, TV absEast, TV absNorth)
    {
        var zero = TV.Of(0);
        var bearing = LaneMath.RoughAtan(TV.Min(absEast, absNorth) / TV.Max(absEast, absNorth));
        bearing = TV.IfLess(absNorth, absEast, TV.Of(Math.PI / 2) - bearing, bearing);
        bearing = TV.IfLess(zero, north, TV.Of(Math.PI) - bearing, bearing);
        return TV.IfLess(zero, east, zero - bearing, bearing);
    }

    private void FillBins(Compass compass)
    {
        var direction = 0;
        for (var bin = 0; bin < _bins.Length; bin++)
        {
            while (DegreesOf(direction) < bin * 360.0 / BinsPerTurn)
                direction++;
            _bins[bin] = new(direction, BlockOf(direction), BlockOf(Math.Max(direction - 1, 0)) + 1);
        }

        double DegreesOf(int index) => compass.Degrees[index % compass.Count] + 360 * (index / compass.Count);

        int BlockOf(int index) => index / compass.Count * _blocksPerTurn + index % compass.Count / TV.Count;
    }

    /// <summary>The bins between which the wind must come for each turbine to lie in the point's wake cone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindWindows(int turbines)
    {
        ref var easts = ref East.First;
        ref var norths = ref North.First;
        for (nint i = 0; i < turbines; i += TV.Count)
        {
            var east = TV.Load(ref easts, i);
            var north = TV.Load(ref norths, i);
            var absEast = TV.Abs(east);
            var absNorth = TV.Abs(north) + TV.Of(LeastOffset);
            var centre = TV.MulAdd(Bearing(east, north, absEast, absNorth), TV.Of(BinsPerRadian), TV.Of(BinsPerTurn));

            // Half a window is the cone's angle plus asin(t), for which t + (π/2 − 1)·t³ is an upper bound.
            var distance = TV.Sqrt(TV.MulAdd(absEast, absEast, absNorth * absNorth));
            var t = TV.Min(TV.Of(1), TV.Broadcast(_coneHalfWidth) / distance);
            var binsPerT = TV.MulAdd(t * t, TV.Of((Math.PI / 2 - 1) * BinsPerRadian), TV.Of(BinsPerRadian));
            var half = TV.MulAdd(binsPerT, t, TV.Broadcast(_coneBins));
            TV.Store(centre - half, ref _opens.First, i);
            TV.Store(centre + half + TV.Of(1), ref _closes.First, i);
        }
    }

    /// <param name="Direction">The first at or past the bin, counted on through the turns.</param>
    /// <param name="Block">That direction's.</param>
    /// <param name="EndBlock">The block after the one that holds the direction before.</param>
    private readonly record struct Bin(int Direction, int Block, int EndBlock);
}
