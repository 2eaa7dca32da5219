using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace WindIslands.Farm.Turbines;

/// <summary>A turbine's curves on shared intervals, so that one constant-time look-up gives power and thrust.</summary>
internal sealed class TurbineTable
{
    private const int Buckets = 4096;

    private readonly Interval[] _intervals;
    private readonly int[] _firstInBucket = new int[Buckets + 1];
    private readonly double _bucketsPerSpeed;
    private readonly double _powerCap;

    /// <param name="turbine">Its thrust curve must be piecewise linear.</param>
    /// <param name="topSpeed">Look-ups beyond it take longer.</param>
    public TurbineTable(TurbineType turbine, double topSpeed)
    {
        var breaks = Breaks(turbine.Power).Concat(Breaks(turbine.Thrust)).Append(0);
        double[] starts = [.. breaks.Where(speed => speed >= 0).Distinct().Order()];
        _intervals = new Interval[starts.Length];
        for (var i = 0; i < starts.Length; i++)
        {
            var end = i + 1 < starts.Length ? starts[i + 1] : double.PositiveInfinity;
            var inside = starts[i] + Math.Min(end - starts[i], 1) / 2;
            double[] p = [.. turbine.Power.PolynomialAt(inside, starts[i]), 0, 0, 0, 0];
            double[] t = [.. turbine.Thrust.PolynomialAt(inside, starts[i]), 0];
            _intervals[i] = new(starts[i], end, p[0], p[1], p[2], p[3], p[4], t[0], t[1]);
        }

        _powerCap = turbine.Power.Cap;
        _bucketsPerSpeed = Buckets / Math.Max(topSpeed, 1);
        var interval = 0;
        for (var bucket = 0; bucket <= Buckets; bucket++)
        {
            // A little below the bucket, since a look-up can round up into it.
            var lowest = (bucket - 1e-6) / _bucketsPerSpeed;
            while (_intervals[interval].End <= lowest)
                interval++;
            _firstInBucket[bucket] = interval;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Power(double speed, out double thrust)
    {
        var bucket = double.ConvertToIntegerNative<int>(double.MinNative(speed * _bucketsPerSpeed, Buckets));
        ref var at = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_intervals), _firstInBucket[bucket]);
        while (speed >= at.End)
            at = ref Unsafe.Add(ref at, 1);
        var t = speed - at.Start;
        thrust = at.T0 + at.T1 * t;
        var power = at.P0 + t * (at.P1 + t * (at.P2 + t * (at.P3 + t * at.P4)));
        return double.MinNative(double.MaxNative(power, 0), _powerCap);
    }

    private static IEnumerable<double> Breaks(Curve curve) =>
        [curve.Knots[0] - Curve.EndTolerance, .. curve.Knots, Math.BitIncrement(curve.Knots[^1] + Curve.EndTolerance)];

    /// <summary>P and T are the coefficients of power and thrust, in powers of the speed less Start.</summary>
    private readonly record struct Interval(
        double Start,
        double End,
        double P0,
        double P1,
        double P2,
        double P3,
        double P4,
        double T0,
        double T1
    );
}
