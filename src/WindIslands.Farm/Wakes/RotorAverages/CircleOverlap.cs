using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Wakes.RotorAverages;

/// <summary>The share of the rotor's disc that lies inside the wake's circle. Either may be the larger.</summary>
internal readonly struct CircleOverlap : ITopHatAverage
{
    /// <summary>Stands for a hub on the axis, which would divide by zero.</summary>
    private const double LeastOffAxis = 1e-9;

    public static double Reach(double targetRadius) => targetRadius;

    public static double Share(double wakeRadius, WakeTarget target)
    {
        var distance = target.OffAxis;
        var rotor = target.Radius;
        if (distance >= wakeRadius + rotor)
            return 0;
        if (distance <= Math.Abs(wakeRadius - rotor))
            return Math.Min(1, wakeRadius * wakeRadius / (rotor * rotor));

        return (Segment(wakeRadius, rotor) + Segment(rotor, wakeRadius)) / (Math.PI * rotor * rotor);

        double Segment(double own, double other)
        {
            var cos = (distance * distance + own * own - other * other) / (2 * distance * own);
            var angle = Portable.Acos(Math.Clamp(cos, -1, 1));
            return own * own * (angle - Portable.Sin(angle) * Portable.Cos(angle));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV Share<TV>(TV wakeRadius, TV inverseWakeRadius, in TargetLanes<TV> target)
        where TV : struct, ILanes<TV>
    {
        var rotor = target.Radius;
        var wakeInRotorRadii = wakeRadius * target.InverseRadius;
        var inWiderWake = ShareOfSmaller(rotor, wakeRadius, inverseWakeRadius, wakeInRotorRadii, target.OffAxis);
        if (TV.LessBits(wakeRadius, rotor) == 0)
            return inWiderWake;
        return TV.IfLess(wakeRadius, rotor, ShareInNarrowerWake(wakeRadius, rotor, target.OffAxis), inWiderWake);
    }

    /// <summary>
    /// Kept out of line, since a wake is narrower than a rotor only among turbines of different sizes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static TV ShareInNarrowerWake<TV>(TV wakeRadius, TV rotor, TV distance)
        where TV : struct, ILanes<TV>
    {
        var wakeInRotorRadii = wakeRadius / rotor;
        var share = ShareOfSmaller(wakeRadius, rotor, TV.Of(1) / rotor, rotor / wakeRadius, distance);
        return share * wakeInRotorRadii * wakeInRotorRadii;
    }

    /// <summary>
    /// Two circular segments on one chord. Taking both angles from it keeps single precision accurate.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV ShareOfSmaller<TV>(TV small, TV large, TV inverseLarge, TV ratio, TV distance)
        where TV : struct, ILanes<TV>
    {
        var one = TV.Of(1);
        distance = TV.Max(distance, TV.Of(LeastOffAxis));

        var smallCos = TV.MulAdd(distance - large, distance + large, small * small) / (distance * (small + small));
        smallCos = TV.Max(TV.Of(-1), TV.Min(one, smallCos));
        var smallSin = TV.Sqrt((one - smallCos) * (one + smallCos));
        var largeSin = TV.Min(one, smallSin * small * inverseLarge);
        var largeCos = TV.Sqrt((one - largeSin) * (one + largeSin));

        var smallSegment = LaneMath.Angle(smallCos, smallSin) - smallSin * smallCos;
        var largeSegment = TV.Of(2) * LaneMath.Atan(largeSin / (one + largeCos)) - largeSin * largeCos;
        return TV.MulAdd(ratio * ratio, largeSegment, smallSegment) * TV.Of(1 / Math.PI);
    }
}
