using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>
/// The exact kernel. Its lanes run over wind speeds where each speed has a wake of its own, and over pairs of turbines
/// where the speeds share their geometry or are too few to fill a vector.
/// </summary>
internal sealed class VectorSolver<TWake, TV> : FarmSolver
    where TWake : struct, IWakeLanes<TV>
    where TV : struct, ILanes<TV, double>
{
    /// <summary>A pair is skipped where its deficit is under this share of that on the wake's axis: 6σ for a Gaussian.</summary>
    private const double Negligible = 1.5e-8;

    private readonly EnergyModel _model;
    private readonly TWake _wake;
    private readonly WakedPairs<TV> _pairs;
    private readonly bool _sharedGeometry;
    private readonly int _stride;
    private readonly double[] _perTurbine;
    private readonly double[] _perDirection;

    // By rank and speed: the wake that each turbine casts.
    private readonly LaneBuffer<double> _strength;
    private readonly LaneBuffer<double> _width;

    // By pair.
    private readonly LaneBuffer<double> _footprint;
    private readonly LaneBuffer<double> _pairStrength;
    private readonly LaneBuffer<double> _pairWidth;

    // By speed, for the turbine being solved.
    private readonly LaneBuffer<double> _slowdown;
    private readonly LaneBuffer<double> _thrust;

    private int _earning;

    public VectorSolver(EnergyModel model, int capacity, TWake wake)
    {
        (_model, _wake) = (model, wake);
        var turbines = capacity + model.Neighbours.Length;
        _pairs = new(turbines, model.Wake.Cone(model.FixedThrust ?? model.Turbine.Thrust.Peak(), Negligible));
        _sharedGeometry = model.FixedThrust is not null || model.Wake.ThrustOnlyScales;
        _stride = (model.Inflows.Max(inflow => inflow.Speeds.Length) + TV.Count - 1) / TV.Count * TV.Count;
        (_perTurbine, _perDirection) = (new double[turbines], new double[model.Inflows.Length]);
        (_strength, _width) = (new(turbines * _stride), new(turbines * _stride));
        (_footprint, _pairStrength, _pairWidth) = (new(_pairs.MostPairs), new(turbines), new(turbines));
        (_slowdown, _thrust) = (new(_stride), new(_stride));
    }

    public override ReadOnlySpan<double> PerTurbineMwh => _perTurbine.AsSpan(0, _earning);

    public override ReadOnlySpan<double> PerDirectionMwh => _perDirection;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Solve(ReadOnlySpan<Point> layout)
    {
        _earning = layout.Length;
        Array.Clear(_perTurbine);
        Array.Clear(_perDirection);
        if (layout.IsEmpty)
            return 0;

        _pairs.Place(layout, _model.Neighbours);
        var total = 0.0;
        for (var direction = 0; direction < _perDirection.Length; direction++)
        {
            if (_model.Inflows[direction].Speeds.Length > 0)
                total += _perDirection[direction] = SolveDirection(_model.Inflows[direction]);
        }
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SolveDirection(Inflow inflow)
    {
        _pairs.Face(inflow);
        var total = 0.0;
        for (var rank = 0; rank < _pairs.Turbines; )
        {
            var batchEnd = _pairs.Collect(rank);
            if (_sharedGeometry)
                FillFootprints(_pairs.EndOf(batchEnd - 1));
            for (var first = 0; rank < batchEnd; first = _pairs.EndOf(rank++))
            {
                var energy = _model.FixedThrust is null
                    ? SolveTurbine(inflow, rank, first, _pairs.EndOf(rank))
                    : SolveTurbineAtFixedThrust(inflow, first, _pairs.EndOf(rank));
                var turbine = _pairs.TurbineAt(rank);
                _perTurbine[turbine] += energy;
                total += turbine < _earning ? energy : 0;
            }
        }
        return total;
    }

    /// <summary>Each pair's squared deficit: at the fixed thrust if there is one, else per unit of strength.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillFootprints(int pairs)
    {
        var wake = _wake;
        wake.Prepare(TV.Of(_model.FixedThrust ?? 0), out var strength, out var width);
        if (_model.FixedThrust is null)
            strength = TV.Of(1);
        ref var x = ref _pairs.X.First;
        ref var r = ref _pairs.R.First;
        ref var footprint = ref _footprint.First;
        for (nint pair = 0; pair < pairs; pair += TV.Count)
            TV.Store(
                wake.SquaredDeficit(strength, width, TV.Load(ref x, pair), TV.Load(ref r, pair)),
                ref footprint,
                pair
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SolveTurbineAtFixedThrust(Inflow inflow, int first, int end)
    {
        var sumOfSquares = 0.0;
        foreach (var footprint in _footprint.Slice(first, end - first))
            sumOfSquares += footprint;
        var remaining = double.MaxNative(0, 1 - Math.Sqrt(sumOfSquares));
        var (table, speeds, weights) = (_model.Table, inflow.Speeds, inflow.Weights);
        var energy = 0.0;
        for (var s = 0; s < speeds.Length; s++)
            energy += weights[s] * table.Power(speeds[s] * remaining, out _);
        return energy;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SolveTurbine(Inflow inflow, int rank, int first, int end)
    {
        var (table, speeds, weights) = (_model.Table, inflow.Speeds, inflow.Weights);
        if (_sharedGeometry)
            SuperposeFootprints(speeds.Length, first, end);
        else if (speeds.Length * 2 > TV.Count)
            SuperposeAcrossSpeeds(speeds.Length, first, end);
        else
            SuperposeAcrossPairs(speeds.Length, first, end);

        ref var slowdown = ref _slowdown.First;
        ref var thrust = ref _thrust.First;
        var energy = 0.0;
        for (var s = 0; s < speeds.Length; s++)
            energy += weights[s] * table.Power(speeds[s] * Unsafe.Add(ref slowdown, s), out Unsafe.Add(ref thrust, s));

        for (var s = 0; s < speeds.Length; s += TV.Count)
        {
            _wake.Prepare(TV.Load(ref thrust, s), out var strength, out var width);
            TV.Store(strength, ref _strength.First, rank * _stride + s);
            TV.Store(width, ref _width.First, rank * _stride + s);
        }
        return energy;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SuperposeFootprints(int speeds, int first, int end)
    {
        ref var source = ref _pairs.Source.First;
        ref var footprint = ref _footprint.First;
        ref var strength = ref _strength.First;
        for (nint s = 0, stride = _stride; s < speeds; s += TV.Count)
        {
            var sum = TV.Of(0);
            for (nint pair = first; pair < end; pair++)
                sum = TV.MulAdd(
                    TV.Load(ref strength, Unsafe.Add(ref source, pair) * stride + s),
                    TV.Of(Unsafe.Add(ref footprint, pair)),
                    sum
                );
            TV.Store(Slowdown(sum), ref _slowdown.First, s);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SuperposeAcrossSpeeds(int speeds, int first, int end)
    {
        var wake = _wake;
        ref var source = ref _pairs.Source.First;
        ref var x = ref _pairs.X.First;
        ref var r = ref _pairs.R.First;
        ref var strength = ref _strength.First;
        ref var width = ref _width.First;
        for (nint s = 0, stride = _stride; s < speeds; s += TV.Count)
        {
            var sum = TV.Of(0);
            for (nint pair = first; pair < end; pair++)
            {
                var at = Unsafe.Add(ref source, pair) * stride + s;
                sum += wake.SquaredDeficit(
                    TV.Load(ref strength, at),
                    TV.Load(ref width, at),
                    TV.Of(Unsafe.Add(ref x, pair)),
                    TV.Of(Unsafe.Add(ref r, pair))
                );
            }
            TV.Store(Slowdown(sum), ref _slowdown.First, s);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SuperposeAcrossPairs(int speeds, int first, int end)
    {
        var (wake, pairs) = (_wake, end - first);
        for (var s = 0; s < speeds; s++)
        {
            for (var pair = 0; pair < pairs; pair++)
            {
                var at = _pairs.Source[first + pair] * _stride + s;
                (_pairStrength[pair], _pairWidth[pair]) = (_strength[at], _width[at]);
            }

            // Lanes past the last pair hold no wake.
            TV.Store(TV.Of(0), ref _pairStrength.First, pairs);
            TV.Store(TV.Of(1), ref _pairWidth.First, pairs);

            var sum = TV.Of(0);
            for (var pair = 0; pair < pairs; pair += TV.Count)
            {
                var (x, r) = (TV.Load(ref _pairs.X.First, first + pair), TV.Load(ref _pairs.R.First, first + pair));
                sum += wake.SquaredDeficit(
                    TV.Load(ref _pairStrength.First, pair),
                    TV.Load(ref _pairWidth.First, pair),
                    x,
                    r
                );
            }
            _slowdown[s] = double.MaxNative(0, 1 - Math.Sqrt(TV.Sum(sum)));
        }
    }

    /// <summary>The share of the free speed that remains under root-sum-square superposition.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Slowdown(TV sumOfSquares) => TV.Max(TV.Of(0), TV.Of(1) - TV.Sqrt(sumOfSquares));
}
