using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Moves;

/// <summary>Keeps each turbine's summed squared deficit and its loss in every direction, with lanes over directions.</summary>
internal sealed class VectorMoveScorer<TWake, TV> : MoveScorer
    where TWake : struct, IWakeLanes<TV>
    where TV : struct, ILanes<TV, float>
{
    /// <summary>
    /// Adding and subtracting this rounds a squared deficit to a multiple of 2⁻²⁵. Sums of those are exact in single
    /// precision, so taking a wake away leaves no residue for the square root to magnify.
    /// </summary>
    private const double Quantiser = 0.25;

    /// <summary>Wakes are this many metres wider than in the exact model, so that rounding cannot hide a turbine just inside one.</summary>
    private const double EdgeMargin = 0.005;

    private const double FarAside = 1e8;

    /// <summary>Blocks at a time, few enough for their scratch to stay in the first-level cache.</summary>
    private const int BatchSize = 64;

    private readonly MoveModel _model;
    private readonly TWake _wake;
    private readonly WakeWindows<TV> _windows;
    private readonly int _directions;
    private readonly int _stride;
    private readonly int _fixed;
    private readonly TV _strength;
    private readonly TV _width;
    private readonly (TV HalfWidth, TV Slope, TV Length) _cone;
    private readonly (TV A, TV B, TV C, TV D) _knots;

    private readonly LaneBuffer<float> _downwindEast;
    private readonly LaneBuffer<float> _downwindNorth;

    // Loss coefficients by block, term and lane; the second is indexed by the opposite direction.
    private readonly LaneBuffer<float> _curves;
    private readonly LaneBuffer<float> _oppositeCurves;

    // By turbine and direction. The fixed neighbours come first, and their rows stay unused.
    private readonly Point[] _points;
    private readonly LaneBuffer<float> _sums;
    private readonly LaneBuffer<float> _losses;

    // The wakes that reach the point being scored, by opposite direction; zero between calls.
    private readonly LaneBuffer<float> _received;

    // By block of the batch: distances along and across the wind.
    private readonly LaneBuffer<float> _x = new(BatchSize * TV.Count);
    private readonly LaneBuffer<float> _r = new(BatchSize * TV.Count);

    private int _count;

    public VectorMoveScorer(MoveModel model, int capacity, TWake wake)
    {
        (_model, _wake) = (model, wake);
        var (compass, cone, knots) = (model.Compass, model.Cone, model.Losses.Knots);
        _directions = compass.Count;
        _stride = (_directions + TV.Count - 1) / TV.Count * TV.Count;
        _count = _fixed = model.Exact.Neighbours.Length;
        wake.Prepare(TV.Of(model.Losses.ReferenceThrust), out _strength, out _width);
        _cone = (TV.Of(cone.HalfWidth), TV.Of(cone.Slope), TV.Of(cone.Length));
        _knots = (TV.Of(knots[0]), TV.Of(knots[1]), TV.Of(knots[2]), TV.Of(knots[3]));

        (_downwindEast, _downwindNorth, _received) = (new(_stride), new(_stride), new(_stride));
        compass.DownwindEast.CopyTo(_downwindEast.Slice(0, _directions));
        compass.DownwindNorth.CopyTo(_downwindNorth.Slice(0, _directions));
        (_curves, _oppositeCurves) = (new(_stride * LossCurves.Terms), new(_stride * LossCurves.Terms));
        foreach (var (place, coefficients) in compass.PlaceOf.Zip(model.Losses.Coefficients))
        {
            for (var term = 0; term < LossCurves.Terms; term++)
            {
                _curves[CurveIndex(place, term)] += (float)coefficients[term];
                _oppositeCurves[CurveIndex(compass.Opposite(place), term)] += (float)coefficients[term];
            }
        }

        _points = [.. model.Exact.Neighbours, .. new Point[capacity]];
        (_sums, _losses) = (new(_points.Length * _stride), new(_points.Length * _stride));
        _windows = new(model, _points.Length);
        for (var neighbour = 0; neighbour < _fixed; neighbour++)
            _windows.Place(neighbour, _points[neighbour]);

        static int CurveIndex(int direction, int term) =>
            (direction / TV.Count * LossCurves.Terms + term) * TV.Count + direction % TV.Count;
    }

    private interface IChange
    {
        /// <summary>1 to cast the point's wakes, −1 to lift them.</summary>
        static abstract int Sign { get; }

        static abstract bool IsKept { get; }
    }

    public override ReadOnlySpan<Point> Layout => _points.AsSpan(_fixed, _count - _fixed);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Gain(Point point, double spacing)
    {
        if (IsCrowded(point, spacing))
            return double.NegativeInfinity;
        return _model.Exact.GrossMwhPerTurbine - Sweep<Trial>() - TakeOwnLoss();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Add(Point point)
    {
        _windows.MeasureFrom(point, _count, 0);
        var gain = _model.Exact.GrossMwhPerTurbine - Sweep<Addition>();

        var (row, half) = (_count * _stride, _directions / 2);
        _received.Slice(0, half).CopyTo(_sums.Slice(row + half, half));
        _received.Slice(half, half).CopyTo(_sums.Slice(row, half));
        for (var k = 0; k < _stride; k += TV.Count)
            TV.Store(Loss(TV.Load(ref _sums.First, row + k), ref _curves.First, k), ref _losses.First, row + k);
        gain -= TakeOwnLoss();

        _points[_count] = point;
        _windows.Place(_count++, point);
        Energy += gain;
        return gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Remove(int turbine)
    {
        var (slot, last) = (_fixed + turbine, --_count);
        var point = _points[slot];
        _points[slot] = _points[last];
        _windows.Place(slot, _points[last]);
        _windows.Vacate(last);
        _sums.Slice(last * _stride, _stride).CopyTo(_sums.Slice(slot * _stride, _stride));
        _losses.Slice(last * _stride, _stride).CopyTo(_losses.Slice(slot * _stride, _stride));

        _windows.MeasureFrom(point, _count, 0);
        var gain = _model.Exact.GrossMwhPerTurbine + Sweep<Removal>() - TakeOwnLoss();
        Energy -= gain;
        return gain;
    }

    protected override void Clear()
    {
        while (_count > _fixed)
            _windows.Vacate(--_count);
        Energy = 0;
    }

    /// <summary>Also leaves the windows measured from the point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool IsCrowded(Point point, double spacing)
    {
        // Single precision settles all but the last few centimetres.
        if (!_windows.MeasureFrom(point, _count, spacing + 0.1))
            return false;
        foreach (var other in _points.AsSpan(0, _count))
        {
            if (point.SquaredDistanceTo(other) < spacing * spacing)
                return true;
        }
        return false;
    }

    /// <summary>
    /// Passes the wakes between the point measured from and every turbine, and returns the change in their losses. It takes
    /// three short loops, because one long one is a chain of dependent steps that leaves the processor mostly waiting.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Sweep<TChange>()
        where TChange : struct, IChange
    {
        var change = 0f;
        for (int first = 0, count = _windows.List(_count); first < count; first += BatchSize)
        {
            var batch = _windows.Entries.Slice(first, Math.Min(BatchSize, count - first));
            Project(batch);
            FindDeficits(batch.Length);
            change += Apply<TChange>(batch);
        }
        return change;
    }

    /// <summary>Lanes outside the wake's cone are put far to its side, so that it does not matter which blocks were listed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Project(ReadOnlySpan<int> batch)
    {
        ref var easts = ref _windows.East.First;
        ref var norths = ref _windows.North.First;
        ref var downwindEast = ref _downwindEast.First;
        ref var downwindNorth = ref _downwindNorth.First;
        ref var xs = ref _x.First;
        ref var rs = ref _r.First;
        var (halfWidth, slope, length, margin) = (_cone.HalfWidth, _cone.Slope, _cone.Length, TV.Of(EdgeMargin));
        nint slot = 0;
        foreach (var entry in batch)
        {
            var (turbine, k) = WakeWindows<TV>.Unpack(entry);
            var (east, north) = (
                TV.Broadcast(Unsafe.Add(ref easts, turbine)),
                TV.Broadcast(Unsafe.Add(ref norths, turbine))
            );
            var (towardsEast, towardsNorth) = (TV.Load(ref downwindEast, k), TV.Load(ref downwindNorth, k));
            var x = TV.MulAdd(east, towardsEast, north * towardsNorth);
            var r = TV.Abs(TV.Abs(east * towardsNorth - north * towardsEast) - margin);
            var room = TV.Min(TV.Min(x, length - x), TV.MulAdd(slope, x, halfWidth) - r);
            TV.Store(TV.Abs(x), ref xs, slot);
            TV.Store(TV.IfLess(TV.Of(0), room, r, TV.Of(FarAside)), ref rs, slot);
            slot += TV.Count;
        }
    }

    /// <summary>Replaces each r by its squared deficit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindDeficits(int blocks)
    {
        ref var xs = ref _x.First;
        ref var rs = ref _r.First;
        var (wake, strength, width) = (_wake, _strength, _width);
        for (nint slot = 0, end = blocks * TV.Count; slot < end; slot += TV.Count)
            TV.Store(wake.SquaredDeficit(strength, width, TV.Load(ref xs, slot), TV.Load(ref rs, slot)), ref rs, slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private float Apply<TChange>(ReadOnlySpan<int> batch)
        where TChange : struct, IChange
    {
        ref var deficits = ref _r.First;
        ref var received = ref _received.First;
        ref var sums = ref _sums.First;
        ref var losses = ref _losses.First;
        ref var curves = ref _curves.First;
        var (stride, firstEarning, change) = ((nint)_stride, (nint)_fixed, TV.Of(0));
        foreach (var entry in batch)
        {
            var (turbine, k) = WakeWindows<TV>.Unpack(entry);
            var squared = TV.Load(ref deficits, 0) + TV.Of(Quantiser) - TV.Of(Quantiser);
            deficits = ref Unsafe.Add(ref deficits, TV.Count);
            TV.Store(TV.Load(ref received, k) + squared, ref received, k);
            if (turbine < firstEarning)
                continue;
            var at = turbine * stride + k;
            var sum =
                TChange.Sign > 0 ? TV.Load(ref sums, at) + squared : TV.Max(TV.Load(ref sums, at) - squared, TV.Of(0));
            var loss = Loss(sum, ref curves, k);
            change += loss - TV.Load(ref losses, at);
            if (TChange.IsKept)
            {
                TV.Store(sum, ref sums, at);
                TV.Store(loss, ref losses, at);
            }
        }
        return TV.Sum(change);
    }

    /// <summary>The loss of the point last swept from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private float TakeOwnLoss()
    {
        ref var received = ref _received.First;
        ref var curves = ref _oppositeCurves.First;
        var loss = TV.Of(0);
        for (nint k = 0, stride = _stride; k < stride; k += TV.Count)
        {
            loss += Loss(TV.Load(ref received, k), ref curves, k);
            TV.Store(TV.Of(0), ref received, k);
        }
        return TV.Sum(loss);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TV Loss(TV sumOfSquares, ref float curves, nint k)
    {
        ref var terms = ref Unsafe.Add(ref curves, k * LossCurves.Terms);
        var d = TV.Sqrt(TV.Min(sumOfSquares, TV.Of(1)));
        var loss =
            d
            * TV.MulAdd(
                TV.MulAdd(TV.Load(ref terms, 2 * TV.Count), d, TV.Load(ref terms, TV.Count)),
                d,
                TV.Load(ref terms, 0)
            );
        var hinges = TV.MulAdd(
            TV.Min(d, _knots.B),
            TV.Load(ref terms, 4 * TV.Count),
            TV.Min(d, _knots.A) * TV.Load(ref terms, 3 * TV.Count)
        );
        loss = TV.MulAdd(TV.Min(d, _knots.C), TV.Load(ref terms, 5 * TV.Count), loss);
        return loss + TV.MulAdd(TV.Min(d, _knots.D), TV.Load(ref terms, 6 * TV.Count), hinges);
    }

    private readonly struct Trial : IChange
    {
        public static int Sign => 1;

        public static bool IsKept => false;
    }

    private readonly struct Addition : IChange
    {
        public static int Sign => 1;

        public static bool IsKept => true;
    }

    private readonly struct Removal : IChange
    {
        public static int Sign => -1;

        public static bool IsKept => true;
    }
}
