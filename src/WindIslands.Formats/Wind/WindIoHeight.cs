using WindIslands.Formats.Sources;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Wind;

/// <summary>The height of a windIO resource's wind. The schema has three keys for it, and does not rank them.</summary>
internal static class WindIoHeight
{
    private static readonly string[] Keys = ["height", "reference_height", "shear.h_ref"];

    /// <returns>Null where it names none.</returns>
    public static double? Of(YamlValue resource, Reading reading)
    {
        var named = Keys.Select(key => (Key: key, Metres: MetresAt(key))).Where(each => each.Metres > 0).ToList();
        if (named is not [var chosen, ..])
            return null;
        foreach (var other in named.Where(each => each.Metres != chosen.Metres))
            reading.Warn(
                "wind.height",
                $"the file's {chosen.Key} is {chosen.Metres} m and its {other.Key} {other.Metres} m. "
                    + $"Without this key, its wind is taken to be at {chosen.Metres} m."
            );
        return chosen.Metres;

        double? MetresAt(string key) => resource.At(key) is { } written ? WindIoFile.UniformValue(written) : null;
    }
}
