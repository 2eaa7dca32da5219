using WindIslands.Farm.Wind;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Wind;

/// <summary>A wind file's ambient turbulence.</summary>
/// <param name="AveragedOver">What else it varies with than the speed, in words; null if nothing.</param>
internal sealed record FileTurbulence(TurbulenceCurve Curve, string? AveragedOver = null);

/// <summary>The study's <c>wind.turbulence</c>, or else the wind file's.</summary>
internal static class TurbulenceReader
{
    private const string Key = "wind.turbulence";
    private const double PerCent = 100;

    private static readonly ValueRange Intensity = new(0.001, 1);

    public static SchemaKey SchemaKey()
    {
        var bySpeed = new MapSchema(
            new SchemaKey(
                "speed",
                "Rising, in m/s at the hub.",
                new ListSchema(ParameterSchema.Number(ValidRanges.WindSpeed))
            ).Required(),
            new SchemaKey("value", "One for each speed.", new ListSchema(new TextSchema())).Required()
        );
        return new(
            "turbulence",
            "The ambient turbulence intensity as a fraction, such as 0.07, or {speed, value}. "
                + "By default the wind file's.",
            new MapOrSchema(bySpeed, new TextSchema())
        );
    }

    /// <param name="neededBy">The wake model, if it cannot do without.</param>
    /// <returns>Null where it is neither known nor needed.</returns>
    public static TurbulenceCurve? Read(YamlValue wind, WindData data, string? neededBy, Reading reading)
    {
        var curve =
            wind["turbulence"] is { } given ? FromStudy(given)
            : neededBy is null ? IfSound(data, reading)
            : FromFile(data, reading);
        if (curve is null && neededBy is not null)
            throw wind.Fault(
                    $"the {neededBy} wake needs the ambient turbulence intensity, which the wind data lacks. "
                        + $"Set {Key}: about 0.07 at sea and 0.12 on land."
                )
                .SettledBy(Key, "0.07");

        if (curve is not null)
        {
            var (least, most) = (curve.Intensities.Min(), curve.Intensities.Max());
            reading.Assume(
                Key,
                least == most ? $"{least:0.####}" : $"from {least:0.####} to {most:0.####}, by wind speed"
            );
        }
        return curve;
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

    private static TurbulenceCurve FromStudy(YamlValue given)
    {
        if (!given.IsMap)
            return TurbulenceCurve.Constant(IntensityOf(given));

        var speeds = given.Need("speed").Tensor().Values;
        double[] values = [.. given.Need("value").Items.Select(IntensityOf)];
        if (speeds.Length != values.Length || speeds.Length == 0)
            throw given.Fault(
                $"it has {speeds.Length} speeds and {values.Length} values. Give one value for each speed."
            );
        if (!speeds.SequenceEqual(speeds.Distinct().Order()))
            throw given.Fault("its speeds do not rise. List each once, from the slowest.");
        return new(speeds, values);
    }

    private static double IntensityOf(YamlValue value) =>
        value.Text.EndsWith('%')
            ? throw value.Fault(
                $"'{MessageText.Shorten(value.Text)}' is in per cent. Give a fraction, such as 0.07 for 7%."
            )
            : Checked(value.Number(), value.Fault);

    private static TurbulenceCurve? FromFile(WindData data, Reading reading)
    {
        var turbulence = data.ReadTurbulence();
        if (turbulence?.AveragedOver is { } others)
            reading.Assume(Key, $"the mean of the file's, which varies with {others}");
        return turbulence?.Curve;
    }

    /// <summary>It would serve only to rescore the result, so a study is not refused over it.</summary>
    private static TurbulenceCurve? IfSound(WindData data, Reading reading) =>
        reading.Aside().Attempt(data.ReadTurbulence)?.Curve;
}
