using WindIslands.Formats.Sources;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Wind;

/// <summary>The height of a windIO resource's wind. The schema has three keys for it, and does not rank them.</summary>
internal static class WindIoHeight
{
    private static readonly string[] Keys = ["height", "reference_height", "shear.h_ref"];
    private static readonly string[] Speeds = ["wind_speed", "weibull_a"];

    /// <returns>Null where it names none.</returns>
    public static double? Of(YamlValue resource, Source source)
    {
        var named = Keys.Select(key => (Key: key, Metres: MetresAt(key))).Where(each => each.Metres > 0).ToList();
        if (named is not [var first, ..])
            return null;
        if (source.Settings["height"]?.Number() is { } stated)
            return named.Exists(each => each.Metres == stated) ? stated : first.Metres;

        // Data that have the height as a dimension are at that height, whatever the shear refers to.
        var isDimension =
            first.Key == Keys[0]
            && Speeds.Any(key =>
                resource.At($"{key}.dims")?.Items.Any(name => name.Text is "height" or "wind_turbine") == true
            );
        if (!isDimension && named.Exists(each => each.Metres != first.Metres))
            source.Refuse(
                $"its heights disagree: {string.Join(", ", named.Select(each => $"{each.Key} is {each.Metres} m"))}. "
                    + "Say with wind.height at which its wind is.",
                "height",
                $"{first.Metres}"
            );
        return first.Metres;

        double? MetresAt(string key) => resource.At(key) is { } written ? WindIoFile.UniformValue(written) : null;
    }
}
