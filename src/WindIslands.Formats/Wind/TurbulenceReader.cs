using WindIslands.Farm.Fatigue;
using WindIslands.Farm.Wind;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Wind;

/// <summary>A wind file's ambient turbulence.</summary>
/// <param name="AveragedOver">What else it varies with than the speed, in words; null if nothing.</param>
internal sealed record FileTurbulence(TurbulenceCurve Curve, string? AveragedOver = null);

/// <summary>The study's <c>wind.turbulence</c> and its deviation, or else the wind file's.</summary>
internal static class TurbulenceReader
{
    private const string Key = "wind.turbulence";
    private const string Deviation = "turbulence_deviation";
    private const string DeviationKey = $"wind.{Deviation}";
    private const double PerCent = 100;

    private static readonly ValueRange Intensity = new(0.001, 1);
    private static readonly ValueRange Spread = new(0, 0.25);

    public static SchemaKey[] SchemaKeys()
    {
        var bySpeed = new MapSchema(
            new SchemaKey(
                "speed",
                "Rising, in m/s at the hub.",
                new ListSchema(ParameterSchema.Number(ValidRanges.WindSpeed))
            ).Required(),
            new SchemaKey("value", "One for each speed.", new ListSchema(new TextSchema())).Required()
        );
        return
        [
            new(
                "turbulence",
                "The ambient turbulence intensity as a fraction, such as 0.07, or {speed, value}. "
                    + "By default the wind file's.",
                new MapOrSchema(bySpeed, new TextSchema())
            ),
            new(
                Deviation,
                "The standard deviation of that intensity, in the same forms, for effective turbulence. "
                    + "By default a mast's.",
                new MapOrSchema(bySpeed, new TextSchema())
            ),
        ];
    }

    /// <param name="neededBy">What cannot do without it, in words.</param>
    /// <returns>Null where it is neither known nor needed.</returns>
    public static TurbulenceCurve? Read(YamlValue wind, WindData data, string? neededBy, Reading reading)
    {
        var curve = wind["turbulence"] is { } given
            ? FromStudy(given, Checked)
            : IfSound(isNeeded: neededBy is not null, () => FromFile(data, reading), reading);
        if (curve is null && neededBy is not null)
            throw wind.Fault(
                    $"{neededBy} needs the ambient turbulence intensity, which the wind data lacks. "
                        + $"Set {Key}: about 0.07 at sea and 0.12 on land."
                )
                .SettledBy(Key, "0.07");

        if (curve is not null)
            reading.Assume(Key, InWords(curve));
        return curve;
    }

    /// <summary>The study with the deviation of its turbulence, where both are known.</summary>
    public static Study WithDeviation(Study study, YamlValue wind, WindData data, Reading reading)
    {
        var stated = wind[Deviation] is { } given ? FromStudy(given, CheckedSpread) : null;
        if (study.Turbulence is null)
        {
            if (stated is not null)
                reading.Warn(DeviationKey, $"it was not used, since the turbulence is not known. Set {Key}.");
            return study;
        }

        var isLimited = study.Types().Any(type => type.Class is not null);
        var mast = stated is null ? IfSound(isLimited, () => data.ReadDeviation?.Value, reading) : null;
        if ((stated ?? mast?.Deviation) is not { } curve)
        {
            reading.Assume(DeviationKey, "not known, so it stands to the mean as in the classes of IEC 61400-1");
            return study;
        }
        reading.Assume(DeviationKey, InWords(curve) + (mast is null ? "" : $", from the records of '{mast.Column}'"));
        return study.With(new TurbulenceDeviation(curve));
    }

    /// <summary>Null where it is not known, or is at fault, which <see cref="Read"/> tells.</summary>
    public static double? AtMeanSpeed(YamlValue wind, WindData data, Reading reading)
    {
        var aside = reading.Aside();
        var mean = data.Table.Cases().Sum(each => each.Speed * each.Probability);
        return aside.Attempt(() => Read(wind, data, neededBy: null, aside))?.At(mean);
    }

    /// <summary>Refuses an intensity that cannot be one.</summary>
    public static double Checked(double intensity, FaultFactory fault)
    {
        if (intensity > Intensity.Maximum && intensity <= PerCent)
            throw fault(
                $"a turbulence intensity of {intensity:G4} looks like per cent. "
                    + $"Give a fraction, such as {intensity / PerCent:G4}."
            );
        return Intensity.Contains(intensity)
            ? intensity
            : throw fault($"{intensity:G4} is no turbulence intensity. Give a fraction {Intensity}.");
    }

    private static double CheckedSpread(double deviation, FaultFactory fault) =>
        Spread.Contains(deviation)
            ? deviation
            : throw fault($"{deviation:G4} is no deviation of an intensity. Give a fraction {Spread}, such as 0.03.");

    private static string InWords(TurbulenceCurve curve)
    {
        var (least, most) = (curve.Intensities.Min(), curve.Intensities.Max());
        return least == most ? $"{least:0.####}" : $"from {least:0.####} to {most:0.####}, by wind speed";
    }

    private static TurbulenceCurve FromStudy(YamlValue given, Func<double, FaultFactory, double> check)
    {
        if (!given.IsMap)
            return TurbulenceCurve.Constant(FractionOf(given, check));

        var speeds = given.Need("speed").Tensor().Values;
        double[] values = [.. given.Need("value").Items.Select(value => FractionOf(value, check))];
        if (speeds.Length != values.Length || speeds.Length == 0)
            throw given.Fault(
                $"it has {speeds.Length} speeds and {values.Length} values. Give one value for each speed."
            );
        if (!speeds.SequenceEqual(speeds.Distinct().Order()))
            throw given.Fault("its speeds do not rise. List each once, from the slowest.");
        return new(speeds, values);
    }

    private static double FractionOf(YamlValue value, Func<double, FaultFactory, double> check) =>
        value.Text.EndsWith('%')
            ? throw value.Fault(
                $"'{MessageText.Shorten(value.Text)}' is in per cent. Give a fraction, such as 0.07 for 7%."
            )
            : check(value.Number(), value.Fault);

    private static TurbulenceCurve? FromFile(WindData data, Reading reading)
    {
        var turbulence = data.ReadTurbulence();
        if (turbulence?.AveragedOver is { } others)
            reading.Assume(Key, $"the mean of the file's, which varies with {others}");
        if (turbulence is not null || data.ReadDeviation?.Value is not { } mast)
            return turbulence?.Curve;
        reading.Assume(Key, $"'{mast.Column}' over the speed at the hub, so the deviation is the same at every height");
        return mast.Mean;
    }

    /// <summary>A study is not refused over what it can do without.</summary>
    private static T? IfSound<T>(bool isNeeded, Func<T?> read, Reading reading)
        where T : class => isNeeded ? read() : reading.Aside().Attempt(read);
}
