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
    /// <summary>Speeds are padded to this many at every width, so that they are always summed alike.</summary>
    private const int WidestVector = LaneSum.Lanes;

    private const int Fields = (int)Field.Count;

    /// <summary>
    /// By vector of speeds, piece, field and lane. A last piece that no deficit reaches ends each list.
    /// </summary>
    private readonly LaneBuffer<T> _pieces;
    private readonly int _piecesPerLane;
    private readonly int _paddedSpeeds;

    /// <summary>By direction and speed.</summary>
    private readonly LaneBuffer<T> _weights;
    private readonly LaneBuffer<T> _lostMwh;
    private readonly double[] _grossMwh;

    private CurveLanes(TurbineTable table, double[] speeds, FreeStream freeStream)
    {
        var speedUp = freeStream.SpeedUps[0];
        _paddedSpeeds = (speeds.Length + WidestVector - 1) / WidestVector * WidestVector;
        _piecesPerLane = table.Intervals.Length + 1;
        _pieces = new(_paddedSpeeds * _piecesPerLane * Fields);
        _weights = new(freeStream.Weights.Length * _paddedSpeeds);
        _lostMwh = new(_paddedSpeeds);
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

    /// <summary>
    /// Notes the energy that a vector of speeds loses, for <see cref="Energy"/>, and returns its thrust.
    /// </summary>
    /// <param name="deficit">As a share of the reference speed, and no more than the free speed's.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV ThrustAt(int direction, int firstSpeed, TV deficit)
    {
        ref var piece = ref Unsafe.Add(ref _pieces.First, firstSpeed * _piecesPerLane * Fields);
        var loss = Line(ref piece, Field.Loss, deficit);
        var thrust = Line(ref piece, Field.Thrust, deficit);
        while (true)
        {
            piece = ref Unsafe.Add(ref piece, Fields * TV.Count);
            var start = TV.Load(ref piece, 0);
            if (TV.LessBits(start, deficit) == 0)
                break;
            loss = TV.IfLess(start, deficit, Line(ref piece, Field.Loss, deficit), loss);
            thrust = TV.IfLess(start, deficit, Line(ref piece, Field.Thrust, deficit), thrust);
        }
        TV.Store(
            loss * TV.Load(ref _weights.First, direction * _paddedSpeeds + firstSpeed),
            ref _lostMwh.First,
            firstSpeed
        );
        return TV.Max(thrust, TV.Of(0));
    }

    /// <summary>MWh a year from a direction, once <see cref="ThrustAt"/> has had all its speeds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Energy(int direction)
    {
        var lost = Vector128<T>.Zero;
        for (nuint s = 0; s < (nuint)_paddedSpeeds; s += (nuint)Vector128<T>.Count)
            lost += Vector128.LoadUnsafe(ref _lostMwh.First, s);
        return double.MaxNative(_grossMwh[direction] - double.CreateTruncating(LaneSum.Of(lost)), 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Line(ref T piece, Field intercept, TV deficit) =>
        TV.MulAdd(
            TV.Load(ref piece, ((int)intercept + 1) * TV.Count),
            deficit,
            TV.Load(ref piece, (int)intercept * TV.Count)
        );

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
