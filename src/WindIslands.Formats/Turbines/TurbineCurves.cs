using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>One point of a power, Cp or Ct curve, at a speed in m/s.</summary>
internal sealed record CurvePoint(double Speed, double Value);

/// <summary>Checks curves as they were written, and puts their points in order.</summary>
internal static class TurbineCurves
{
    /// <summary>How far, in m/s, a step that is written as two values at one speed is drawn apart.</summary>
    private const double StepWidth = 1e-6;

    /// <summary>The least distance, in m/s, from cut-in to rated speed.</summary>
    private const double ShortestRamp = 0.01;

    /// <summary>A turbine at rest uses no more than this share of its peak power.</summary>
    private const double MostOwnUse = 0.05;

    /// <summary>A measured curve is negative where the turbine stands and uses power, which counts as none.</summary>
    public static List<CurvePoint> WithoutOwnUse(IEnumerable<CurvePoint> power, Source source) =>
        Raised([.. power], source, point => point.Value);

    /// <summary>The same for Cp, which may be far below zero in light winds.</summary>
    public static List<CurvePoint> CpWithoutOwnUse(IEnumerable<CurvePoint> cp, Source source) =>
        Raised([.. cp], source, point => point.Value * Math.Pow(point.Speed, 3));

    /// <summary>A table cut off below a speed, unless that leaves none of it.</summary>
    public static Curve From(Curve table, double cutIn)
    {
        var first = Math.Max(cutIn, table.Knots[0]);
        double[] speeds = [first, .. table.Knots.Where(speed => speed > first)];
        return speeds is [_] ? table : Curve.Table(speeds, Array.ConvertAll(speeds, table.At));
    }

    /// <summary>From a list of speeds and a list of values.</summary>
    public static IEnumerable<CurvePoint> Points(YamlValue curve, string speedsKey, string valuesKey, double factor = 1)
    {
        var speeds = curve.Need(speedsKey).Tensor().Values;
        var values = curve.Need(valuesKey).Tensor().Values;
        if (speeds.Length != values.Length)
            throw curve.Fault(
                $"it has {speeds.Length} speeds and {values.Length} values. Give one value for each speed."
            );
        return speeds.Zip(values, (speed, value) => new CurvePoint(speed, value * factor));
    }

    public static Curve Table(IEnumerable<CurvePoint> points, FaultFactory fault)
    {
        var (speeds, values) = Sorted(points, fault);
        return Curve.Table(speeds, values);
    }

    public static Curve Rated(double kw, double cutIn, double ratedSpeed, double cutOut, FaultFactory fault)
    {
        var areRising = cutIn + ShortestRamp < ratedSpeed && ratedSpeed < cutOut;
        if (!areRising || !ValidRanges.CurveSpeed.Contains(cutIn) || !ValidRanges.CurveSpeed.Contains(cutOut))
            throw fault(
                $"cut-in, rated and cut-out speed must rise, but are {cutIn}, {ratedSpeed} and {cutOut}. Correct them."
            );
        return Curve.Rated(kw, cutIn, ratedSpeed, cutOut);
    }

    /// <summary>Points in any order as rising speeds and their values.</summary>
    public static (double[] Speeds, double[] Values) Sorted(IEnumerable<CurvePoint> points, FaultFactory fault)
    {
        var distinct = points.Distinct().ToList();
        Check(distinct, fault);

        List<CurvePoint> curve = [];
        foreach (var atSpeed in distinct.GroupBy(point => point.Speed).OrderBy(group => group.Key))
        {
            var speed = atSpeed.Key;
            double[] values = [.. atSpeed.Select(point => point.Value).Order()];
            if (values is [0, _])
                curve.Add(FootOfStep(speed, curve));
            else if (values.Length > 1)
                throw fault(
                    $"the curve has different values at {speed} m/s. Keep one curve, for one mode and air density."
                );
            curve.Add(new(speed, values[^1]));
        }

        var kept = curve.Where(point => point.Speed >= 0).DistinctBy(point => point.Speed);
        var rising = kept.OrderBy(point => point.Speed).ToList();
        return ([.. rising.Select(point => point.Speed)], [.. rising.Select(point => point.Value)]);
    }

    private static List<CurvePoint> Raised(List<CurvePoint> points, Source source, Func<CurvePoint, double> powerOf)
    {
        if (!points.Exists(point => point.Value < 0))
            return points;
        var lowest = points.MinBy(powerOf)!;
        if (-powerOf(lowest) > MostOwnUse * points.Max(powerOf))
            throw source.File.Fault(
                $"its power at {lowest.Speed} m/s is negative, by more than a turbine at rest uses. Correct it."
            );
        source.Assume("power", "negative values, which are the turbine's own use, taken as zero");
        return points.ConvertAll(point => point with { Value = Math.Max(0, point.Value) });
    }

    /// <summary>The zero of a step lies before the curve starts, or after it ends.</summary>
    private static CurvePoint FootOfStep(double speed, List<CurvePoint> before)
    {
        var isCutIn = before.TrueForAll(point => point.Value == 0);
        return new(isCutIn ? speed - StepWidth : speed + StepWidth, Value: 0);
    }

    private static void Check(List<CurvePoint> points, FaultFactory fault)
    {
        var speeds = points.DistinctBy(point => point.Speed).Count();
        if (speeds < 2)
            throw fault("a curve needs at least two speeds. Give the whole curve.");
        if (speeds > Limits.CurvePoints)
            throw fault(
                $"{Limits.Passed("points on a curve", Limits.CurvePoints)}. Give the curve, not its measurements."
            );
        if (!points.TrueForAll(IsPossible))
            throw fault("a speed or a value of the curve is negative or impossibly large. Correct it.");

        static bool IsPossible(CurvePoint point) =>
            ValidRanges.CurveSpeed.Contains(point.Speed) && ValidRanges.CurveValue.Contains(point.Value);
    }
}
