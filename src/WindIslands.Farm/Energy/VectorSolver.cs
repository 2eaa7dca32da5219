using System.Numerics;
using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>
/// The exact kernel. In each direction it solves the turbines from upstream down, a batch at a time and at all
/// speeds at once.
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
    /// single precision, which misses under 1e-6 of a wake. Where wakes add turbulence it is 4.5σ of the widest speed's wake,
    /// which misses under 1e-5 of it.
    /// </summary>
    private static readonly double Negligible =
        !TV.IsSingle ? 1.5e-8
        : TTurbulence.IsModelled ? 4e-5
        : 3.7e-6;

    private const int ConeStepsPerTurbulence = 256;

    /// <summary>What wakes seldom add more than. It decides how large batches are, and never a result.</summary>
    private const double LikelyAddedTurbulence = 0.2;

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

    // By turbine of the batch being solved, and speed.
    private readonly int _row;
    private readonly LaneBuffer<T> _deficits;
    private readonly LaneBuffer<T> _thrusts;
    private readonly LaneBuffer<T> _scales;

    /// <summary>By turbine of the batch: its MWh a year from the direction.</summary>
    private readonly double[] _energies = new double[Batch.MostTurbines];

    // By speed, for a turbine whose curves are looked up.
    private readonly LaneBuffer<double> _exactDeficits;
    private readonly LaneBuffer<double> _exactThrusts;

    /// <summary>Null unless the layout being solved has a meter.</summary>
    private DirectionOutput? _output;

    public VectorSolver(EnergyModel model, int capacity)
    {
        var turbines = capacity + model.Neighbours.Count;
        var speeds = model.Inflows.Max(inflow => inflow.Speeds.Length);
        var mostTurbulence = model.Wind.Turbulence?.Intensities.Max() ?? 0;
        if (TTurbulence.IsModelled)
            mostTurbulence = double.Hypot(mostTurbulence, LikelyAddedTurbulence);
        _model = model;
        _largestRadius = model.Types.Max(type => type.Type.Diameter) / 2;

        var cones = Array.ConvertAll(model.Types, type => ConeOf(type, mostTurbulence));
        var steps = Enumerable.Range(0, TTurbulence.IsModelled ? ConeStepsPerTurbulence : 0);
        _stirredCones = Array.ConvertAll(model.Types, type =>
            steps.Select(step => ConeOf(type, (double)step / ConeStepsPerTurbulence)).ToArray()
        );
        _pairs = new(
            turbines,
            cones,
            conesAreKnown: !TTurbulence.IsModelled,
            Array.ConvertAll(model.Types, type => type.Type.HubHeight)
        );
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
        _row = Batch.RowLength(speeds);
        _deficits = new(Batch.MostTurbines * _row);
        _thrusts = new(Batch.MostTurbines * _row);
        _scales = new(Batch.MostTurbines * _row);
        _exactDeficits = new(speeds + TV.Count);
        _exactThrusts = new(speeds + TV.Count);
    }

    public override ReadOnlySpan<double> PerTurbineMwh => _perTurbine.AsSpan(0, _earning);

    public override ReadOnlySpan<double> PerDirectionMwh => _perDirection;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Solve(ReadOnlySpan<Turbine> layout, Range directions, IOutputMeter? meter = null)
    {
        _earning = layout.Length;
        _output = meter is null ? null : new(layout.Length, _row);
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
            if (_model.Inflows[direction].Speeds.Length == 0)
                continue;
            _output?.Begin(direction, _freeStreams.AsSpan(0, _earning));
            _perDirection[direction] = SolveDirection(direction);
            meter?.Add(_output!);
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
        TV.StoreDoubles(TV.Of(0), ref _exactThrusts.First, inflow.Speeds.Length);
        _pairs.Face(inflow);

        var total = 0.0;
        for (var rank = 0; rank < _pairs.Ranks; )
        {
            var listEnd = _pairs.List(rank);
            _wakes.PreparePairs(rank, listEnd);
            while (rank < listEnd)
            {
                var energies = _wakes.IsAlikeAtAllSpeeds
                    ? SolveAtFixedThrust(direction, rank, listEnd)
                    : SolveBatch(direction, _pairs.BatchFrom(rank, listEnd));
                if (_output is not null)
                    RecordOutput(direction, rank, energies.Length);
                total = Credit(_pairs.Turbines.Slice(rank, energies.Length), energies, total);
                rank += energies.Length;

                // What is left of the list was listed by guessed cones.
                if (TTurbulence.IsModelled)
                    break;
            }
        }
        return total;
    }

    /// <returns>The total, with the energies of those that earn.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Credit(ReadOnlySpan<int> turbines, ReadOnlySpan<double> energies, double total)
    {
        var earners = _perTurbine.AsSpan(0, _earning);
        for (var i = 0; i < energies.Length; i++)
        {
            if (turbines[i] is var turbine && (uint)turbine < (uint)earners.Length)
            {
                earners[turbine] += energies[i];
                total += energies[i];
            }
        }
        return total;
    }

    /// <summary>Looks up the power of the ranks that were just solved, at each speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void RecordOutput(int direction, int firstRank, int count)
    {
        var speeds = _model.Inflows[direction].Speeds;
        for (var i = 0; i < count; i++)
        {
            if (_pairs.Turbines[firstRank + i] is var turbine && (uint)turbine >= (uint)_earning)
                continue;
            var table = _model.Types[_pairs.TypeAt(firstRank + i)].Table;
            var speedUp = _freeStreams[turbine].SpeedUps[direction];
            double? atAllSpeeds = _wakes.IsAlikeAtAllSpeeds ? DeficitAtFixedThrust(firstRank + i) : null;
            var kw = _output!.KwOf(turbine);
            for (var s = 0; s < speeds.Length; s++)
            {
                var deficit = atAllSpeeds ?? double.CreateTruncating(_deficits[i * _row + s]);
                kw[s] = table.Power(speeds[s] * double.MaxNative(speedUp - deficit, 0), out _);
            }
        }
    }

    private double DeficitAtFixedThrust(int rank) =>
        _wakes.TotalAtFixedThrust(_pairs.FirstPair(rank), _pairs.FirstPair(rank + 1));

    /// <summary>Added turbulence widens a wake, so a turbine's cone is known only once it is solved.</summary>
    /// <returns>How many of the batch are rightly solved: up to the first whose cone is wider than its guess.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SetCones(Batch batch, int speeds)
    {
        var type = _pairs.TypeAt(batch.First);
        for (var i = 0; i < batch.Count; i++)
        {
            if (!_pairs.SetCone(batch.First + i, StirredCone(type, _wakes.Turbulence.MostTurbulence(i, speeds))))
                return i + 1;
        }
        return batch.Count;
    }

    /// <returns>The MWh a year from this direction of some listed ranks, from the first on.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> SolveAtFixedThrust(int direction, int firstRank, int listEnd)
    {
        var energies = _energies.AsSpan(0, Math.Min(_energies.Length, listEnd - firstRank));
        for (var i = 0; i < energies.Length; i++)
        {
            var (first, end) = (_pairs.FirstPair(firstRank + i), _pairs.FirstPair(firstRank + i + 1));
            energies[i] =
                first == end
                    ? _unwakedMwh[direction]
                    : EnergyAt(direction, speedRatio: double.MaxNative(0, 1 - _wakes.TotalAtFixedThrust(first, end)));
        }
        return energies;
    }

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

    /// <summary>Finds what a batch makes in the wakes before it, and sheds its own.</summary>
    /// <returns>Each turbine's MWh a year from this direction.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> SolveBatch(int direction, Batch batch)
    {
        var type = _pairs.TypeAt(batch.First);
        var speeds = _model.Inflows[direction].Speeds.Length;
        ref var sums = ref _wakes.Superpose(batch, _model.Types[type].Type, speeds);
        var energies = _energies.AsSpan(0, batch.Count);
        if (_curves[type] is { } curves)
        {
            TakeDeficits(ref sums, 0, batch.Count, speeds, _model.TypicalFreeStream(type).SpeedUps[direction]);
            curves.Produce(direction, ref _deficits.First, ref _thrusts.First, energies);
        }
        else
        {
            for (var i = 0; i < energies.Length; i++)
                energies[i] = ProduceByLookUp(direction, batch, i, ref sums);
        }
        _wakes.Shed(batch, speeds, ref _thrusts.First, ref _scales.First);
        return TTurbulence.IsModelled ? energies[..SetCones(batch, speeds)] : energies;
    }

    /// <summary>The energy and thrusts of one turbine of a batch, for any curves and any wind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ProduceByLookUp(int direction, Batch batch, int turbine, ref T sums)
    {
        var freeStream = _freeStreams[_pairs.Turbines[batch.First + turbine]];
        var speeds = _model.Inflows[direction].Speeds;
        var speedUp = freeStream.SpeedUps[direction];
        ref var deficits = ref _exactDeficits.First;
        ref var thrusts = ref _exactThrusts.First;
        TakeDeficits(ref sums, turbine, turbine + 1, speeds.Length, speedUp);
        for (var s = 0; s < speeds.Length; s += TV.Count)
            TV.StoreDoubles(TV.Load(ref _deficits.First, turbine * _row + s), ref deficits, s);

        var table = _model.Types[_pairs.TypeAt(batch.First)].Table;
        var energy = table.Energy(speeds, speedUp, ref deficits, freeStream.Weights[direction], ref thrusts);
        for (var s = 0; s < speeds.Length; s += TV.Count)
            TV.Store(TV.LoadDoubles(ref thrusts, s), ref _thrusts.First, turbine * _row + s);
        return energy;
    }

    /// <summary>
    /// Turns the sums of some turbines of a batch into their deficits and the scales of their own wakes, as shares of the
    /// reference speed, and leaves zeros. A deficit is scaled at its target or its source, never both.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeDeficits(ref T sums, int firstTurbine, int endTurbine, nint speeds, double speedUp)
    {
        var free = TV.Of(speedUp);
        var atTarget = TV.Of(_scale == DeficitScale.TargetFreeSpeed ? speedUp : 1);
        var atSource = TV.Of(_scale == DeficitScale.TargetFreeSpeed ? 1 : speedUp);
        var perDeficit = TV.Of(_scale == DeficitScale.SourceWakedSpeed ? -1 : 0);
        ref var deficits = ref _deficits.First;
        ref var scales = ref _scales.First;
        nint row = _row;
        for (nint s = 0; s < speeds; s += TV.Count)
        {
            for (var at = firstTurbine * row + s; at < endTurbine * row; at += row)
            {
                var deficit = TV.Min(atTarget * TSum.Total(TV.Load(ref sums, at)), free);
                TV.Store(TV.Of(0), ref sums, at);
                TV.Store(deficit, ref deficits, at);
                TV.Store(TV.MulAdd(perDeficit, deficit, atSource), ref scales, at);
            }
        }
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
