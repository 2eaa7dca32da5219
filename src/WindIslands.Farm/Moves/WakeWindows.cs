using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Sites;

namespace WindIslands.Farm.Moves;

/// <summary>
/// Finds, for a point and every turbine, the few directions in which one can wake the other. Directions are taken in
/// aligned blocks of one vector, and the answer is a flat list of them, so the loop that follows has no branch to mispredict.
/// </summary>
internal sealed class WakeWindows<TV>
    where TV : struct, ILanes<TV, float>
{
    /// <summary>An entry of the list holds the turbine above this many bits, and its block's first direction in them.</summary>
    private const int DirectionBits = 16;

    private const int BinsPerTurn = 1440;
    private const double BinsPerRadian = BinsPerTurn / Math.Tau;

    /// <summary>Lanes past the last turbine hold this coordinate, so that they are close to nothing.</summary>
    private const float Nowhere = 1e9f;

    private readonly Point _origin;
    private readonly float _halfWidth;
    private readonly float _coneBins;
    private readonly int _blocks;

    // By bin of bearing, over three turns so that no window wraps: the first direction at or past it and that
    // direction's block, and the block after the one that holds the direction before.
    private readonly Bin[] _bins = new Bin[3 * BinsPerTurn + 2];
    private readonly int[] _blockStarts;

    private readonly LaneBuffer<float> _x;
    private readonly LaneBuffer<float> _y;
    private readonly LaneBuffer<float> _low;
    private readonly LaneBuffer<float> _high;

    public WakeWindows(MoveModel model, int capacity)
    {
        var (compass, cone) = (model.Compass, model.Cone);
        _origin = model.Origin;
        _halfWidth = (float)cone.HalfWidth;
        _coneBins = (float)(Math.Atan(cone.Slope) * BinsPerRadian + 0.1);
        _blocks = (compass.Count + TV.Count - 1) / TV.Count;
        _blockStarts = [.. Enumerable.Range(0, 5 * _blocks + 4).Select(block => block % _blocks * TV.Count)];
        for (int bin = 0, direction = 0; bin < _bins.Length; bin++)
        {
            while (
                compass.Degrees[direction % compass.Count] + 360 * (direction / compass.Count)
                < bin * 360.0 / BinsPerTurn
            )
                direction++;
            _bins[bin] = new(direction, BlockOf(direction), BlockOf(Math.Max(direction - 1, 0)) + 1);
        }
        (_x, _y, _low, _high) = (new(capacity), new(capacity), new(capacity), new(capacity));
        (East, North, Entries) = (new(capacity), new(capacity), new(capacity * _blocks));
        _x.Slice(0, capacity + TV.Count).Fill(Nowhere);

        int BlockOf(int direction) => direction / compass.Count * _blocks + direction % compass.Count / TV.Count;
    }

    /// <summary>Each turbine's offset from the point last measured from.</summary>
    public LaneBuffer<float> East { get; }

    public LaneBuffer<float> North { get; }

    public LaneBuffer<int> Entries { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (nint Turbine, nint Direction) Unpack(int entry) =>
        ((nint)((uint)entry >> DirectionBits), (ushort)entry);

    public void Place(int turbine, Point point) =>
        (_x[turbine], _y[turbine]) = ((float)(point.X - _origin.X), (float)(point.Y - _origin.Y));

    public void Vacate(int turbine) => _x[turbine] = Nowhere;

    /// <summary>Takes the turbines' offsets from a point. True if any is nearer than <paramref name="distance"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MeasureFrom(Point point, int turbines, double distance)
    {
        var (x, y) = (TV.Of(point.X - _origin.X), TV.Of(point.Y - _origin.Y));
        ref var xs = ref _x.First;
        ref var ys = ref _y.First;
        ref var easts = ref East.First;
        ref var norths = ref North.First;
        var nearest = TV.Of(float.MaxValue);
        for (nint i = 0; i < turbines; i += TV.Count)
        {
            var (east, north) = (TV.Load(ref xs, i) - x, TV.Load(ref ys, i) - y);
            TV.Store(east, ref easts, i);
            TV.Store(north, ref norths, i);
            nearest = TV.Min(nearest, TV.MulAdd(east, east, north * north));
        }
        return TV.LessBits(nearest, TV.Of(distance * distance)) != 0;
    }

    /// <summary>Lists the blocks in which the point measured from can wake each turbine, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int List(int turbines)
    {
        FindWindows(turbines);
        ref var low = ref _low.First;
        ref var high = ref _high.First;
        ref var entries = ref Entries.First;
        ref var bins = ref MemoryMarshal.GetArrayDataReference(_bins);
        ref var blockStarts = ref MemoryMarshal.GetArrayDataReference(_blockStarts);
        var (count, most) = (0, _blocks);
        for (var turbine = 0; turbine < turbines; turbine++)
        {
            ref var from = ref Unsafe.Add(ref bins, float.ConvertToIntegerNative<int>(Unsafe.Add(ref low, turbine)));
            ref var to = ref Unsafe.Add(ref bins, float.ConvertToIntegerNative<int>(Unsafe.Add(ref high, turbine)));

            // None if no direction lies in the window, and never a block twice. Masks, since a branch here is a coin toss.
            var excess = to.EndBlock - from.Block - most;
            var blocks = (most + (excess & (excess >> 31))) & ((from.Direction - to.Direction) >> 31);
            var written = 0;
            do
            {
                var starts = Vector128.LoadUnsafe(ref blockStarts, (nuint)(from.Block + written));
                (starts | Vector128.Create(turbine << DirectionBits)).StoreUnsafe(
                    ref entries,
                    (nuint)(count + written)
                );
                written += Vector128<int>.Count;
            } while (written < blocks);
            count += blocks;
        }
        return count;
    }

    /// <summary>The bins of bearing between which the wind must come for each turbine to lie in the point's wake cone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindWindows(int turbines)
    {
        ref var easts = ref East.First;
        ref var norths = ref North.First;
        var zero = TV.Of(0);
        for (nint i = 0; i < turbines; i += TV.Count)
        {
            var (east, north) = (TV.Load(ref easts, i), TV.Load(ref norths, i));
            var (absEast, absNorth) = (TV.Abs(east), TV.Abs(north) + TV.Of(1e-6));
            var bearing = LaneMath.Atan(TV.Min(absEast, absNorth) / TV.Max(absEast, absNorth));
            bearing = TV.IfLess(absNorth, absEast, TV.Of(Math.PI / 2) - bearing, bearing);
            bearing = TV.IfLess(zero, north, TV.Of(Math.PI) - bearing, bearing);
            bearing = TV.IfLess(zero, east, zero - bearing, bearing);
            var centre = TV.MulAdd(bearing, TV.Of(BinsPerRadian), TV.Of(BinsPerTurn));

            // The cone's angle plus asin(t), for which t + (π/2 − 1)·t³ is an upper bound.
            var t = TV.Min(
                TV.Of(1),
                TV.Broadcast(_halfWidth) / TV.Sqrt(TV.MulAdd(absEast, absEast, absNorth * absNorth))
            );
            var half = TV.MulAdd(
                TV.MulAdd(t * t, TV.Of((Math.PI / 2 - 1) * BinsPerRadian), TV.Of(BinsPerRadian)),
                t,
                TV.Broadcast(_coneBins)
            );
            TV.Store(centre - half, ref _low.First, i);
            TV.Store(centre + half + TV.Of(1), ref _high.First, i);
        }
    }

    private readonly record struct Bin(int Direction, int Block, int EndBlock);
}
