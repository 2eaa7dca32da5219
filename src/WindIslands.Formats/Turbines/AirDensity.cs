using WindIslands.Formats.Sources;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>The air that a turbine stands in, and what that means to each form of curve.</summary>
/// <param name="ofResource">The density that the study's windIO resource gives, if any.</param>
internal sealed class AirDensity(Source source, double? ofResource)
{
    /// <summary>In kg/m³, at sea level and 15 °C.</summary>
    public const double Standard = 1.225;

    /// <summary>A table within this many kg/m³ of the wanted density is used without a warning.</summary>
    public const double Tolerance = 0.02;

    private const string Key = "air_density";
    private const int Decimals = 4;

    public static ValueRange Range { get; } = new(0.5, 2);

    /// <summary>The study's <c>air_density</c>, else the resource's.</summary>
    public double? Given => source.Settings[Key]?.Number() ?? ofResource;

    /// <summary>The mean of a windIO resource's <c>density</c>, where the study's wind is one and has it.</summary>
    public static double? OfResource(YamlValue? wind, Reading reading)
    {
        if (wind?.At("file") is not { IsScalar: true })
            return null;
        var source = Source.Of("wind", wind, reading);
        if (!WindIoFile.Recognises(source.File))
            return null;
        if (WindIoFile.Descend(source, "site", "energy_resource", "wind_resource").At("density") is not { } density)
            return null;

        var values = Array.FindAll(WindIoFile.Data(density).TensorWithGaps().Values, Range.Contains);
        if (values.Length > 0)
            return Math.Round(values.Average(), Decimals);
        source.Warn($"its density is not used, since it has no value {Range} kg/m³. Set turbine.{Key}.");
        return null;
    }

    /// <summary>The density for a power curve that is worked out from Cp, which is recorded as an assumption.</summary>
    public double ForCpCurve(double byDefault = Standard)
    {
        var density = Given ?? byDefault;
        var origin = source.Settings[Key] is null && ofResource is not null ? ", the wind resource's mean" : "";
        source.Assume(Key, $"{density} kg/m³{origin}, with power from the Cp curve");
        return density;
    }

    /// <summary>A table of power holds for its own air density, so a study that names another is told.</summary>
    public void WarnOfPowerTable(double ownDensity = Standard)
    {
        const string effect = "has no effect on a table of power, which is used as given";
        if (source.Settings[Key] is not null)
            source.Warn($"{Key} {effect}.");
        else if (Math.Abs((ofResource ?? ownDensity) - ownDensity) > Tolerance)
            source.Warn(
                $"the wind resource's air density of {ofResource} kg/m³ {effect}. Give the curve for that air."
            );
    }
}
