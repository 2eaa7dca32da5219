using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Energy;

/// <summary>
/// A turbine type's tabulated curves against its deficit, with a lane for each free speed. Each lane has its own list
/// of the curves' straight pieces, from its free speed down, so a whole vector steps through them without look-ups.
/// </summary>
internal sealed class CurveLanes<TV, T>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int Fields = (int)Field.Count;

    /// <summary>
    /// By vector of speeds, piece, field and lane. A last piece that no deficit reaches ends each list.
    /// </summary>
    private readonly LaneBuffer<T> _pieces;
    private readonly int _piecesPerLane;
    private readonly int _speeds;
    private readonly int _paddedSpeeds;

    /// <summary>By direction and speed.</summary>
    private readonly LaneBuffer<T> _weights;
    private readonly double[] _grossMwh;

    /// <summary>By turbine of a batch and speed.</summary>
    private readonly LaneBuffer<T> _lostMwh;

    private CurveLanes(TurbineTable table, double[] speeds, FreeStream freeStream)
    {
        var speedUp = freeStream.SpeedUps[0];
        _speeds = speeds.Length;
        _paddedSpeeds = Batch.RowLength(speeds.Length);
        _piecesPerLane = table.Intervals.Length + 1;
        _pieces = new(_paddedSpeeds * _piecesPerLane * Fields);
        _weights = new(freeStream.Weights.Length * _paddedSpeeds);
        _lostMwh = new(Batch.MostTurbines * _paddedSpeeds);
        for (var s = 0; s < _paddedSpeeds; s++)
            FillLane(s, table, s < speeds.Length ? speeds[s] : 0, speedUp);

        var freeKw = Array.ConvertAll(speeds, speed => table.Power(speed * speedUp, out _));
        _grossMwh = new double[freeStream.Weights.Length];
        foreach (var (direction, weights) in freeStream.Weights.Index())
        {
            for (var s = 0; s < weights.Length; s++)
            {
                _weights[direction * _paddedSpeeds + s] = T.CreateTruncating(weights[s]);
                _grossMwh[direction] += weights[s] * freeKw[s];
            }
        }
    }

    /// <summary>
    /// Past the deficit at which a piece starts, the lost kW and the thrust are each a line in the deficit.
    /// </summary>
    private enum Field
    {
        Start,
        Loss,
        LossSlope,
        Thrust,
        ThrustSlope,
        Count,
    }

    /// <summary>
    /// Null unless its curves are tables, and it meets the same speeds everywhere and in every direction.
    /// </summary>
    public static CurveLanes<TV, T>? For(EnergyModel model, int type)
    {
        const int MostPieces = 100_000;
        var table = model.Types[type].Table;
        var blowing = Array.FindAll(model.Inflows, inflow => inflow.Speeds.Length > 0);
        if (model.Wind.VariesOverSite || !table.IsStraight || blowing is not [{ Speeds: var speeds }, ..])
            return null;
        var areAlike = Array.TrueForAll(blowing, inflow => inflow.Speeds.AsSpan().SequenceEqual(speeds));
        return areAlike && speeds.Length * table.Intervals.Length <= MostPieces
            ? new(table, speeds, model.TypicalFreeStream(type))
            : null;
    }

    /// <summary>Finds the thrusts of a batch, by turbine and speed, and each turbine's MWh a year from a direction.</summary>
    /// <param name="deficits">As shares of the reference speed, and no more than the free speed's.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Produce(int direction, ref T deficits, ref T thrusts, Span<double> energies)
    {
        ref var lost = ref _lostMwh.First;
        nint row = _paddedSpeeds;
        nint speeds = _speeds;
        var end = energies.Length * row;
        for (nint s = 0; s < speeds; s += TV.Count)
        {
            // All turbines step through as many pieces as the most waked, so that the processor foresees the last.
            var most = TV.Of(0);
            for (var at = s; at < end; at += row)
                most = TV.Max(most, TV.Load(ref deficits, at));
            ref var first = ref Unsafe.Add(ref _pieces.First, s * _piecesPerLane * Fields);
            ref var last = ref first;
            while (TV.LessBits(Get(ref Next(ref last), Field.Start), most) != 0)
                last = ref Next(ref last);

            var weight = TV.Load(ref _weights.First, direction * row + s);
            for (var at = s; at < end; at += row)
            {
                var deficit = TV.Load(ref deficits, at);
                var loss = Line(ref first, Field.Loss, deficit);
                var thrust = Line(ref first, Field.Thrust, deficit);
                for (ref var piece = ref first; Unsafe.IsAddressLessThan(ref piece, ref last); )
                {
                    piece = ref Next(ref piece);
                    var start = Get(ref piece, Field.Start);
                    loss = TV.IfLess(start, deficit, Line(ref piece, Field.Loss, deficit), loss);
                    thrust = TV.IfLess(start, deficit, Line(ref piece, Field.Thrust, deficit), thrust);
                }
                TV.Store(loss * weight, ref lost, at);
                TV.Store(TV.Max(thrust, TV.Of(0)), ref thrusts, at);
            }
        }

        var gross = _grossMwh[direction];
        for (var i = 0; i < energies.Length; i++, lost = ref Unsafe.Add(ref lost, row))
        {
            var sum = Vector128<T>.Zero;
            for (nuint s = 0; s < (nuint)speeds; s += (nuint)Vector128<T>.Count)
                sum += Vector128.LoadUnsafe(ref lost, s);
            energies[i] = double.MaxNative(gross - double.CreateTruncating(LaneSum.Of(sum)), 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T Next(ref T piece) => ref Unsafe.Add(ref piece, Fields * TV.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Get(ref T piece, Field field) => TV.Load(ref piece, (int)field * TV.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Line(ref T piece, Field intercept, TV deficit) =>
        TV.MulAdd(Get(ref piece, intercept + 1), deficit, Get(ref piece, intercept));

    private void FillLane(int s, TurbineTable table, double speed, double speedUp)
    {
        var free = speed * speedUp;
        var freeKw = table.Power(free, out _);
        var top = Array.FindLastIndex(table.Intervals, interval => interval.Start <= free);
        var (vector, lane) = Math.DivRem(s, TV.Count);
        for (var piece = 0; piece < _piecesPerLane; piece++)
        {
            if (piece > top)
            {
                Set(piece, Field.Start, float.MaxValue);
                continue;
            }

            var interval = table.Intervals[top - piece];
            var beyondStart = free - interval.Start;
            Set(piece, Field.Start, piece == 0 ? 0 : (free - interval.End) / speed);
            Set(piece, Field.Loss, freeKw - (interval.P0 + interval.P1 * beyondStart));
            Set(piece, Field.LossSlope, interval.P1 * speed);
            Set(piece, Field.Thrust, interval.T0 + interval.T1 * beyondStart);
            Set(piece, Field.ThrustSlope, -interval.T1 * speed);
        }

        void Set(int piece, Field field, double value) =>
            _pieces[((vector * _piecesPerLane + piece) * Fields + (int)field) * TV.Count + lane] = T.CreateTruncating(
                value
            );
    }
}
