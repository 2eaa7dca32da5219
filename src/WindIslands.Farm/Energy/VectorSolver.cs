using System.Numerics;
using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>
/// The exact kernel. In each direction it solves the turbines from upstream down, at all speeds at once.
/// </summary>
internal sealed class VectorSolver<TDeficit, TSum, TTurbulence, TV, T> : FarmSolver
    where TDeficit : struct, IDeficit
    where TSum : struct, ISuperposition
    where TTurbulence : struct, IAddedTurbulence
    where TV : struct, ILanes<TV, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>
    /// A pair is skipped where its deficit is under this share of that on the axis. That is 6σ for a Gaussian, or 5σ in
    /// single precision, which misses under 1e-6 of a wake.
    /// </summary>
    private static readonly double Negligible = TV.IsSingle ? 3.7e-6 : 1.5e-8;

    private const int ConeStepsPerTurbulence = 256;

    private readonly EnergyModel _model;
    private readonly double _largestRadius;
    private readonly WakedPairs<TV, T> _pairs;
    private readonly WakeField<TDeficit, TSum, TTurbulence, TV, T> _wakes;
    private readonly FreeStream[] _neighbourFreeStreams;
    private readonly DeficitScale _scale;

    /// <summary>By type; null for one whose curves must be looked up.</summary>
    private readonly CurveLanes<TV, T>?[] _curves;

    /// <summary>By type and step of turbulence, where wakes add to that.</summary>
    private readonly WakeCone[][] _stirredCones;

    // By turbine: the layout's first, then the neighbours.
    private readonly FreeStream[] _freeStreams;
    private readonly double[] _perTurbine;
    private int _earning;

    // By direction.
    private readonly double[] _perDirection;
    private readonly double[] _unwakedMwh;

    // By speed, for the turbine being solved.
    private readonly LaneBuffer<double> _deficits;
    private readonly LaneBuffer<double> _thrusts;
    private readonly LaneBuffer<T> _laneDeficits;
    private readonly LaneBuffer<T> _laneThrusts;

    public VectorSolver(EnergyModel model, int capacity)
    {
        var turbines = capacity + model.Neighbours.Count;
        var speeds = model.Inflows.Max(inflow => inflow.Speeds.Length);
        var mostTurbulence = model.Wind.Turbulence?.Intensities.Max() ?? 0;
        _model = model;
        _largestRadius = model.Types.Max(type => type.Type.Diameter) / 2;

        var cones = Array.ConvertAll(model.Types, type => ConeOf(type, mostTurbulence));
        var steps = Enumerable.Range(0, TTurbulence.IsModelled ? ConeStepsPerTurbulence : 0);
        _stirredCones = Array.ConvertAll(model.Types, type =>
            steps.Select(step => ConeOf(type, (double)step / ConeStepsPerTurbulence)).ToArray()
        );
        _pairs = new(turbines, cones, Array.ConvertAll(model.Types, type => type.Type.HubHeight));
        _wakes = new(model, _pairs, turbines, speeds);
        _neighbourFreeStreams = [.. model.Neighbours.Select(model.FreeStreamOf)];
        _freeStreams = new FreeStream[turbines];
        _perTurbine = new double[turbines];
        _perDirection = new double[model.Inflows.Length];
        _unwakedMwh = [.. model.Inflows.Select((_, direction) => EnergyAt(direction, speedRatio: 1))];
        _scale = model.Wake.Scale;
        _curves =
        [
            .. model.Types.Select((_, type) => model.IsAlikeAtAllSpeeds ? null : CurveLanes<TV, T>.For(model, type)),
        ];
        _laneDeficits = new(speeds);
        _laneThrusts = new(speeds);
        _deficits = new(speeds + TV.Count);
        _thrusts = new(speeds + TV.Count);
    }

    public override ReadOnlySpan<double> PerTurbineMwh => _perTurbine.AsSpan(0, _earning);

    public override ReadOnlySpan<double> PerDirectionMwh => _perDirection;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Solve(ReadOnlySpan<Turbine> layout, Range directions)
    {
        _earning = layout.Length;
        Array.Clear(_perTurbine);
        Array.Clear(_perDirection);
        if (layout.IsEmpty)
            return 0;

        for (var i = 0; i < layout.Length; i++)
            _freeStreams[i] = _model.FreeStreamOf(layout[i]);
        _neighbourFreeStreams.CopyTo(_freeStreams, layout.Length);
        _pairs.Place(layout, _model.Neighbours);

        var total = 0.0;
        var (first, count) = directions.GetOffsetAndLength(_perDirection.Length);
        for (var direction = first; direction < first + count; direction++)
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
        if (_model.Wake.NeedsTurbulence)
            _wakes.Turbulence.SetAmbient(inflow.Turbulence);

        // The lanes past the last speed must not depend on what was solved before.
        TV.StoreDoubles(TV.Of(0), ref _thrusts.First, inflow.Speeds.Length);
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
        var weights = _model.TypicalFreeStream(0).Weights[direction];
        var energy = 0.0;
        for (var s = 0; s < speeds.Length; s++)
            energy += weights[s] * table.Power(speeds[s] * speedRatio, out _);
        return energy;
    }

    /// <returns>The turbine's MWh a year from this direction.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SolveTurbine(int direction, int rank, PairRange pairs)
    {
        var type = _pairs.TypeAt(rank);
        var speeds = _model.Inflows[direction].Speeds.Length;
        _wakes.Superpose(_model.Types[type].Type, pairs, speeds);
        var energy = _curves[type] is { } curves
            ? ProduceOnLanes(direction, rank, curves)
            : ProduceByLookUp(direction, rank);
        if (TTurbulence.IsModelled)
            _pairs.SetCone(rank, StirredCone(type, _wakes.Turbulence.MostTurbulence(speeds)));
        return energy;
    }

    /// <summary>Finds a turbine's energy in the wakes just superposed, and sheds its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ProduceOnLanes(int direction, int rank, CurveLanes<TV, T> curves)
    {
        var speeds = _model.Inflows[direction].Speeds.Length;
        var speedUp = TV.Of(_freeStreams[_pairs.TurbineAt(rank)].SpeedUps[direction]);
        ref var thrusts = ref _laneThrusts.First;
        ref var deficits = ref _laneDeficits.First;
        for (var s = 0; s < speeds; s += TV.Count)
        {
            var deficit = DeficitAt(s, speedUp);
            TV.Store(deficit, ref deficits, s);
            TV.Store(curves.ThrustAt(direction, s, deficit), ref thrusts, s);
        }

        // In a loop of its own, which has no branch to miss, so that the vectors' long chains overlap.
        for (var s = 0; s < speeds; s += TV.Count)
            _wakes.Shed(rank, s, TV.Load(ref thrusts, s), SourceScale(speedUp, TV.Load(ref deficits, s)));
        return curves.Energy(direction);
    }

    /// <summary>The same for any curves and any wind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ProduceByLookUp(int direction, int rank)
    {
        var freeStream = _freeStreams[_pairs.TurbineAt(rank)];
        var speeds = _model.Inflows[direction].Speeds;
        var speedUp = TV.Of(freeStream.SpeedUps[direction]);
        ref var deficits = ref _deficits.First;
        ref var thrusts = ref _thrusts.First;
        for (var s = 0; s < speeds.Length; s += TV.Count)
            TV.StoreDoubles(DeficitAt(s, speedUp), ref deficits, s);

        var table = _model.Types[_pairs.TypeAt(rank)].Table;
        var energy = table.Energy(
            speeds,
            freeStream.SpeedUps[direction],
            ref deficits,
            freeStream.Weights[direction],
            ref thrusts
        );
        for (var s = 0; s < speeds.Length; s += TV.Count)
            _wakes.Shed(rank, s, TV.LoadDoubles(ref thrusts, s), SourceScale(speedUp, TV.LoadDoubles(ref deficits, s)));
        return energy;
    }

    /// <summary>
    /// As a share of the reference speed. A deficit is scaled at its target or its source, never both.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TV DeficitAt(int firstSpeed, TV speedUp)
    {
        var total = _wakes.TotalDeficit(firstSpeed);
        return TV.Min(_scale == DeficitScale.TargetFreeSpeed ? speedUp * total : total, speedUp);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TV SourceScale(TV speedUp, TV deficit)
    {
        if (_scale == DeficitScale.TargetFreeSpeed)
            return TV.Of(1);
        return _scale == DeficitScale.SourceFreeSpeed ? speedUp : speedUp - deficit;
    }

    /// <summary>At the next step of turbulence above the given one.</summary>
    private WakeCone StirredCone(int type, double turbulence)
    {
        var step = (int)(turbulence * ConeStepsPerTurbulence) + 1;
        return step < _stirredCones[type].Length ? _stirredCones[type][step] : ConeOf(_model.Types[type], turbulence);
    }

    private WakeCone ConeOf(TurbineModel type, double turbulence)
    {
        var source = new WakeSource(type.PeakThrust, turbulence);
        var cone = type.Wake.Deficit.Cone(source, _largestRadius, Negligible);

        // Turbulence is added wherever the wake touches a rotor, even if the deficit counts at the hub alone.
        var touching = TTurbulence.IsModelled ? type.Wake.Deficit.Radius(source, downwind: 0) + _largestRadius : 0;
        return cone with { HalfWidth = Math.Max(cone.HalfWidth, touching) };
    }
}
