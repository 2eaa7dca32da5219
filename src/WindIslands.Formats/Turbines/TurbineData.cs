using WindIslands.Farm.Turbines;

namespace WindIslands.Formats.Turbines;

/// <summary>As much of a turbine as a file gives. The study's keys fill in or replace the rest.</summary>
internal sealed record TurbineData(string? Name, double? Diameter, double? HubHeight, Curve? Power, Curve? Thrust)
{
    public const double StandardAirDensity = 1.225;
    public const double LargestThrust = 3;

    /// <summary>How far a table's step, written as two values at one speed, is drawn apart.</summary>
    private const double StepWidth = 1e-6;

    /// <summary>Points in any order as rising speeds and their values.</summary>
    public static (double[] Speeds, double[] Values) Sorted(
        IEnumerable<(double Speed, double Value)> points,
        Func<string, InputException> fault
    )
    {
        var bySpeed = points
            .Distinct()
            .GroupBy(point => point.Speed, point => point.Value)
            .OrderBy(group => group.Key)
            .ToList();
        if (bySpeed.Count < 2)
            throw fault("a curve needs at least two speeds. Give the whole curve.");
        if (bySpeed.Count > Limits.CurvePoints)
            throw fault(
                $"{Limits.Passed("points on a curve", Limits.CurvePoints)}. Give the curve, not its measurements."
            );
        if (
            bySpeed[0].Key < 0
            || bySpeed[^1].Key > 1000
            || bySpeed.Any(values => values.Min() < 0 || values.Max() > 1e9)
        )
            throw fault("a speed or a value of the curve is negative or impossibly large. Correct it.");

        List<(double Speed, double Value)> curve = [];
        foreach (var values in bySpeed)
        {
            if (values.Count() > 2 || (values.Count() == 2 && values.Min() > 0))
                throw fault(
                    $"the curve has different values at {values.Key} m/s. Keep one curve, for one mode and air density."
                );

            // The zero of a step lies before the curve starts, or after it ends.
            var isStart = curve.TrueForAll(point => point.Value == 0);
            if (values.Count() == 2)
                curve.Add((values.Key + (isStart ? -StepWidth : StepWidth), 0));
            curve.Add((values.Key, values.Max()));
        }
        curve =
        [
            .. curve.Where(point => point.Speed >= 0).DistinctBy(point => point.Speed).OrderBy(point => point.Speed),
        ];
        return ([.. curve.Select(point => point.Speed)], [.. curve.Select(point => point.Value)]);
    }

    public static Curve Table(IEnumerable<(double Speed, double Value)> points, Func<string, InputException> fault)
    {
        var (speeds, values) = Sorted(points, fault);
        return Curve.Table(speeds, values);
    }

    public static Curve Rated(
        double kw,
        double cutIn,
        double ratedSpeed,
        double cutOut,
        Func<string, InputException> fault
    ) =>
        cutIn >= 0 && cutIn + 0.01 < ratedSpeed && ratedSpeed < cutOut && cutOut <= 1000
            ? Curve.Rated(kw, cutIn, ratedSpeed, cutOut)
            : throw fault(
                $"cut-in, rated and cut-out speed must rise, but are {cutIn}, {ratedSpeed} and {cutOut}. Correct them."
            );

    /// <summary>The air density for a power curve that is worked out from Cp.</summary>
    public static double AirDensity(Source source)
    {
        var density = source.Settings["air_density"]?.Number() ?? StandardAirDensity;
        source.Assume("air_density", $"{density} kg/m³, with power from the Cp curve");
        return density;
    }

    /// <summary>A table of power holds for its own air density, so a study that names another is told.</summary>
    public static void IgnoreAirDensity(Source source)
    {
        if (source.Settings["air_density"] is not null)
            source.Warn("air_density has no effect on a table of power, which is used as given.");
    }
}
