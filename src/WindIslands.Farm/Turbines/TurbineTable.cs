using System.Runtime.CompilerServices;

namespace WindIslands.Farm.Turbines;

/// <summary>A turbine's curves on shared intervals, so that one constant-time look-up gives power and thrust.</summary>
internal sealed class TurbineTable
{
    private const int Buckets = 4096;

    private readonly Interval[] _intervals;
    private readonly int[] _firstInBucket = new int[Buckets + 1];
    private readonly double _bucketsPerSpeed;
    private readonly double _powerCap;
    private readonly bool _isLinear;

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
        _isLinear = Array.TrueForAll(_intervals, one => one is { P2: 0, P3: 0, P4: 0 });

        // A power of two puts the usual knots on the buckets' edges, so that a look-up seldom has to step on.
        _bucketsPerSpeed = Math.ScaleB(1, Math.ILogB(Buckets / Math.Max(topSpeed, 1)));
        var interval = 0;
        for (var bucket = 0; bucket <= Buckets; bucket++)
        {
            while (_intervals[interval].End <= bucket / _bucketsPerSpeed)
                interval++;
            _firstInBucket[bucket] = interval;
        }
    }

    /// <summary>Rising from a speed of zero, without gaps.</summary>
    public Interval[] Intervals => _intervals;

    /// <summary>True if power is a line on each interval, and is cut off neither at a cap nor at zero.</summary>
    public bool IsStraight =>
        _isLinear
        && Array.TrueForAll(_intervals, one =>
            IsUncut(one.P0) && (one.P1 == 0 || IsUncut(one.P0 + one.P1 * (one.End - one.Start)))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Power(double speed, out double thrust)
    {
        ref var at = ref IntervalOf(speed, ref _intervals[0], ref _firstInBucket[0], _bucketsPerSpeed);
        var t = speed - at.Start;
        thrust = at.T0 + at.T1 * t;
        var power = at.P0 + t * (at.P1 + t * (at.P2 + t * (at.P3 + t * at.P4)));
        return double.MinNative(double.MaxNative(power, 0), _powerCap);
    }

    /// <summary>The weighted sum of the power at several waked speeds, and the thrust at each.</summary>
    /// <param name="deficits">By speed, as shares of it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Energy(double[] speeds, double speedUp, ref double deficits, double[] weights, ref double thrusts)
    {
        ref var intervals = ref _intervals[0];
        ref var buckets = ref _firstInBucket[0];
        var (bucketsPerSpeed, cap, isLinear) = (_bucketsPerSpeed, _powerCap, _isLinear);
        var ownWeights = weights.AsSpan(0, speeds.Length);
        var energy = 0.0;
        for (var s = 0; s < speeds.Length; s++)
        {
            var speed = speeds[s] * double.MaxNative(speedUp - Unsafe.Add(ref deficits, s), 0);
            ref var at = ref IntervalOf(speed, ref intervals, ref buckets, bucketsPerSpeed);
            var t = speed - at.Start;
            var slope = isLinear ? at.P1 : at.P1 + t * (at.P2 + t * (at.P3 + t * at.P4));
            energy += ownWeights[s] * double.MinNative(double.MaxNative(at.P0 + t * slope, 0), cap);
            Unsafe.Add(ref thrusts, s) = at.T0 + at.T1 * t;
        }
        return energy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Interval IntervalOf(
        double speed,
        ref Interval intervals,
        ref int buckets,
        double bucketsPerSpeed
    )
    {
        var bucket = double.ConvertToIntegerNative<nint>(double.MinNative(speed * bucketsPerSpeed, Buckets));
        ref var at = ref Unsafe.Add(ref intervals, Unsafe.Add(ref buckets, bucket));
        while (speed >= at.End)
            at = ref Unsafe.Add(ref at, 1);
        return ref at;
    }

    /// <summary>A line that ends at zero may be rounded to just below it.</summary>
    private bool IsUncut(double kw) => kw > -1e-9 && kw <= _powerCap;

    private static IEnumerable<double> Breaks(Curve curve) =>
        [curve.Knots[0] - Curve.EndTolerance, .. curve.Knots, Math.BitIncrement(curve.Knots[^1] + Curve.EndTolerance)];

    /// <summary>P and T are the coefficients of power and thrust, in powers of the speed less Start.</summary>
    public readonly record struct Interval(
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
