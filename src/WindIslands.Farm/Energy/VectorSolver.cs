using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>
/// The exact kernel. In each direction it solves the turbines from upstream down, at all speeds at once.
/// </summary>
internal sealed class VectorSolver<TDeficit, TSum, TTurbulence, TV> : FarmSolver
    where TDeficit : struct, IDeficit
    where TSum : struct, ISuperposition
    where TTurbulence : struct, IAddedTurbulence
    where TV : struct, ILanes<TV, double>
{
    /// <summary>
    /// A pair is skipped where its deficit is under this share of that on the axis: 6σ for a Gaussian.
    /// </summary>
    private const double Negligible = 1.5e-8;

    private readonly EnergyModel _model;
    private readonly double _largestRadius;
    private readonly WakedPairs<TV> _pairs;
    private readonly WakeField<TDeficit, TSum, TTurbulence, TV> _wakes;
    private readonly Exposure[] _neighbourExposures;

    // By turbine: the layout's first, then the neighbours.
    private readonly Exposure[] _exposures;
    private readonly double[] _perTurbine;
    private int _earning;

    // By direction.
    private readonly double[] _perDirection;
    private readonly double[] _unwakedMwh;

    // By speed, for the turbine being solved.
    private readonly LaneBuffer<double> _speedRatio;
    private readonly LaneBuffer<double> _thrust;
    private readonly LaneBuffer<double> _ambient;

    public VectorSolver(EnergyModel model, int capacity)
    {
        var turbines = capacity + model.Neighbours.Count;
        var speeds = model.Inflows.Max(inflow => inflow.Speeds.Length);
        var mostTurbulence = model.Wind.Turbulence?.Intensities.Max() ?? 0;
        _model = model;
        _largestRadius = model.Types.Max(type => type.Type.Diameter) / 2;

        var cones = Array.ConvertAll(model.Types, type => ConeOf(type, new(type.PeakThrust, mostTurbulence)));
        _pairs = new(turbines, cones, Array.ConvertAll(model.Types, type => type.Type.HubHeight));
        _wakes = new(model, _pairs, turbines, speeds);
        _neighbourExposures = [.. model.Neighbours.Select(model.ExposureOf)];
        _exposures = new Exposure[turbines];
        _perTurbine = new double[turbines];
        _perDirection = new double[model.Inflows.Length];
        _unwakedMwh = [.. model.Inflows.Select((_, direction) => EnergyAt(direction, speedRatio: 1))];
        _speedRatio = new(speeds);
        _thrust = new(speeds);
        _ambient = new(speeds);
        _ambient.Slice(0, speeds + TV.Count).Fill(mostTurbulence);
    }

    public override ReadOnlySpan<double> PerTurbineMwh => _perTurbine.AsSpan(0, _earning);

    public override ReadOnlySpan<double> PerDirectionMwh => _perDirection;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Solve(ReadOnlySpan<Turbine> layout)
    {
        _earning = layout.Length;
        Array.Clear(_perTurbine);
        Array.Clear(_perDirection);
        if (layout.IsEmpty)
            return 0;

        for (var i = 0; i < layout.Length; i++)
            _exposures[i] = _model.ExposureOf(layout[i]);
        _neighbourExposures.CopyTo(_exposures, layout.Length);
        _pairs.Place(layout, _model.Neighbours);

        var total = 0.0;
        for (var direction = 0; direction < _perDirection.Length; direction++)
        {
            if (_model.Inflows[direction].Speeds.Length > 0)
                _perDirection[direction] = SolveDirection(direction);
            total += _perDirection[direction];
        }
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SolveDirection(int direction)
    {
        var inflow = _model.Inflows[direction];
        inflow.Turbulence.CopyTo(_ambient.Slice(0, inflow.Speeds.Length));
        _pairs.Face(inflow, conesAreKnown: !TTurbulence.IsModelled);

        var total = 0.0;
        for (var rank = 0; rank < _pairs.Ranks; )
        {
            // Added turbulence widens a wake, so a turbine's cone is known only once it is solved.
            var listEnd = _pairs.List(rank, TTurbulence.IsModelled ? rank + 1 : _pairs.Ranks);
            _wakes.PreparePairs(rank, listEnd);
            for (var firstPair = 0; rank < listEnd; rank++)
            {
                var pairs = new PairRange(firstPair, _pairs.EndOf(rank));
                firstPair = pairs.End;
                if (!_pairs.Matters(rank))
                    continue;

                var energy = _wakes.IsAlikeAtAllSpeeds
                    ? SolveAtFixedThrust(direction, pairs)
                    : SolveTurbine(direction, rank, pairs);
                var turbine = _pairs.TurbineAt(rank);
                _perTurbine[turbine] += energy;
                total += turbine < _earning ? energy : 0;
            }
        }
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SolveAtFixedThrust(int direction, PairRange pairs) =>
        pairs.First == pairs.End
            ? _unwakedMwh[direction]
            : EnergyAt(direction, speedRatio: double.MaxNative(0, 1 - _wakes.TotalAtFixedThrust(pairs)));

    /// <summary>For a farm of like turbines, one of which meets the same share of every speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double EnergyAt(int direction, double speedRatio)
    {
        var table = _model.Types[0].Table;
        var speeds = _model.Inflows[direction].Speeds;
        var weights = _model.TypicalExposure(0).Weights[direction];
        var energy = 0.0;
        for (var s = 0; s < speeds.Length; s++)
            energy += weights[s] * table.Power(speeds[s] * speedRatio, out _);
        return energy;
    }

    /// <returns>The turbine's MWh a year from this direction.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SolveTurbine(int direction, int rank, PairRange pairs)
    {
        var type = _model.Types[_pairs.TypeAt(rank)];
        var exposure = _exposures[_pairs.TurbineAt(rank)];
        var speedUp = exposure.SpeedUps[direction];
        var speeds = _model.Inflows[direction].Speeds;
        var weights = exposure.Weights[direction];
        var scale = type.Wake.Scale;
        ref var speedRatio = ref _speedRatio.First;
        ref var thrust = ref _thrust.First;

        _wakes.Superpose(type.Type, pairs, speeds.Length);
        var deficitScale = TV.Of(scale == DeficitScale.TargetFreeSpeed ? speedUp : 1);
        for (var s = 0; s < speeds.Length; s += TV.Count)
            TV.Store(TV.Max(TV.Of(0), TV.Of(speedUp) - deficitScale * _wakes.TotalDeficit(s)), ref speedRatio, s);

        var table = type.Table;
        var energy = 0.0;
        for (var s = 0; s < speeds.Length; s++)
            energy +=
                weights[s] * table.Power(speeds[s] * Unsafe.Add(ref speedRatio, s), out Unsafe.Add(ref thrust, s));

        var sourceScale = TV.Of(scale == DeficitScale.SourceFreeSpeed ? speedUp : 1);
        for (var s = 0; s < speeds.Length; s += TV.Count)
        {
            if (scale == DeficitScale.SourceWakedSpeed)
                sourceScale = TV.Load(ref speedRatio, s);
            _wakes.Shed(rank, s, TV.Load(ref thrust, s), TV.Load(ref _ambient.First, s), sourceScale);
        }

        if (TTurbulence.IsModelled)
            _pairs.SetCone(rank, ConeOf(type, new(type.PeakThrust, _wakes.MostTurbulence(speeds.Length))));
        return energy;
    }

    private WakeCone ConeOf(TurbineModel type, WakeSource source)
    {
        var cone = type.Wake.Deficit.Cone(source, _largestRadius, Negligible);

        // Turbulence is added wherever the wake touches a rotor, even if the deficit counts at the hub alone.
        return TTurbulence.IsModelled ? cone with { HalfWidth = cone.HalfWidth + _largestRadius } : cone;
    }
}
