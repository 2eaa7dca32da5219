using WindIslands.Farm.Turbines;

namespace WindIslands.Formats.Turbines;

/// <summary>Ends a turbine's curves at the speed at which it stops.</summary>
internal static class CutOut
{
    public const string Key = "cut_out";

    /// <summary>In m/s. Brochures list a curve only until it is level, and hardly a turbine stops below this.</summary>
    private const double Lowest = 20;

    /// <summary>Storm control ends a curve below this share of its peak.</summary>
    private const double FullPower = 0.5;

    /// <summary>Whether it ends at full power, in winds that turbines still run in.</summary>
    public static bool LooksCutShort(Curve power) =>
        power.Knots[^1] < Lowest - Curve.EndTolerance && power.At(power.Knots[^1]) > FullPower * power.Peak();

    /// <summary>
    /// Cuts the curves there, or carries them on at level power. Cp then falls as the cube of the speed, and so,
    /// nearly, does Ct.
    /// </summary>
    /// <param name="overrulesZeros">Whether it runs on where the curve itself lists no power.</param>
    public static TurbineData At(double speed, TurbineData data, bool overrulesZeros)
    {
        var (power, thrust) = (data.Power!, data.Thrust);
        var last = power.LastProducing();
        var stop = power.Knots.FirstOrDefault(knot => knot > last, defaultValue: last);
        if (speed <= stop || (stop > last && !overrulesZeros))
            return data with { Power = Cut(power), Thrust = thrust is null ? null : Cut(thrust) };

        // Thrust that is listed further than power is kept, unless both fall to those of a turbine at rest.
        var from = stop > last ? last : Math.Max(last, thrust?.Knots[^1] ?? last);
        if (from < speed && thrust?.Knots[0] < from && thrust.At(from) is > 0 and var ct)
        {
            var steps = (int)Math.Ceiling(speed - from);
            double[] speeds = [.. Enumerable.Range(1, steps).Select(step => Math.Min(from + step, speed)).Distinct()];
            thrust = thrust.Until(from).Then(speeds, each => ct * Math.Pow(from / each, 3));
        }
        return data with { Power = power.Until(last).Until(speed), Thrust = thrust is null ? null : Cut(thrust) };

        Curve Cut(Curve curve) => curve.Knots[0] < speed && speed < curve.Knots[^1] ? curve.Until(speed) : curve;
    }
}
