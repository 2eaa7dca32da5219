using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>
/// A wake's k from windIO's <c>wake_expansion_coefficient</c>. The schema means k_a + k_b·TI, but foxes and WIFA,
/// which write most such files, mean k_a·TI + k_b.
/// </summary>
internal static class WindIoExpansion
{
    // The defaults of windIO's schema.
    public const double DefaultKa = 0.04;
    public const double DefaultKb = 0;

    private const string Key = "wake.windio";

    /// <summary>Two readings within this share of each other give the same energy.</summary>
    private const double Agreement = 0.005;

    private static readonly ValueRange PlausibleK = new(0.01, 0.2);

    public static double Of(YamlValue growth, YamlValue system, Reading reading)
    {
        var a = growth["k_a"]?.Number() ?? DefaultKa;
        var b = growth["k_b"]?.Number() ?? DefaultKb;
        var variable = system.At("site.energy_resource.wind_resource.turbulence_intensity");
        var intensities = variable is null
            ? []
            : Array.FindAll(WindIoFile.Data(variable).TensorWithGaps().Values, double.IsFinite);
        if (intensities.Length == 0)
            return WithoutIntensity(a, b, growth, reading);

        var isUniform = intensities.Distinct().Count() == 1;
        var intensity = isUniform ? intensities[0] : intensities.Average();
        var (bySchema, byTools) = (a + b * intensity, a * intensity + b);
        var isOwn = system.At("site.energy_resource.name")?.Text == WindIoFile.OwnResourceName;
        var isReversed = !isOwn && PlausibleK.Contains(byTools) && !PlausibleK.Contains(bySchema);
        if (!isUniform && (isReversed ? a : b) != 0)
            throw WindIoFile
                .Lacks(growth, "wake growth that follows a varying turbulence intensity", "Set wake.k.")
                .SettledBy("wake.k", $"{(isReversed ? byTools : bySchema):G3}");
        if (isReversed)
        {
            reading.Assume(
                Key,
                $"k = k_a × TI + k_b = {a} × {intensity:G6} + {b}, as foxes and WIFA mean it; the schema's "
                    + $"{bySchema:G3} is implausible"
            );
            return byTools;
        }

        reading.Assume(Key, $"k = k_a + k_b × TI = {a} + {b} × {intensity:G6}");
        var areAlike = Math.Abs(byTools - bySchema) <= Agreement * bySchema;
        if (!areAlike && !isOwn && PlausibleK.Contains(bySchema) == PlausibleK.Contains(byTools))
            throw growth
                .Fault(
                    $"k is {bySchema:G3} by windIO's schema, but {byTools:G3} as foxes and WIFA read "
                        + "k_a and k_b. Say which with wake.k."
                )
                .SettledBy("wake.k", $"{bySchema:G4}");
        return bySchema;
    }

    /// <summary>
    /// Only a reading that needs no intensity can be meant. Equal constants are k itself, as at no turbulence.
    /// </summary>
    private static double WithoutIntensity(double a, double b, YamlValue growth, Reading reading)
    {
        if (b == 0 || a == b)
            return a;
        if (a != 0 || !PlausibleK.Contains(b))
            throw growth
                .Fault("k_b needs the resource's turbulence_intensity. Add it, or set wake.k.")
                .SettledBy("wake.k", $"{DefaultKa}");
        reading.Assume(
            Key,
            $"k = k_b = {b}, as foxes and WIFA mean it, since the resource has no turbulence intensity"
        );
        return b;
    }
}
