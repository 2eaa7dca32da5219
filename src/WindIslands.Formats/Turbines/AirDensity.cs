using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Turbines;

/// <summary>What a turbine's <c>air_density</c> key means to each form of curve.</summary>
internal static class AirDensity
{
    private const string Key = "air_density";

    /// <summary>In kg/m³, at sea level and 15 °C.</summary>
    private const double Standard = 1.225;

    public static double Of(Source source) => source.Settings[Key]?.Number() ?? Standard;

    /// <summary>The density for a power curve that is worked out from Cp, which is recorded as an assumption.</summary>
    public static double ForCpCurve(Source source)
    {
        var density = Of(source);
        source.Assume(Key, $"{density} kg/m³, with power from the Cp curve");
        return density;
    }

    /// <summary>A table of power holds for its own air density, so a study that names another is told.</summary>
    public static void WarnIfGiven(Source source)
    {
        if (source.Settings[Key] is not null)
            source.Warn("air_density has no effect on a table of power, which is used as given.");
    }
}
