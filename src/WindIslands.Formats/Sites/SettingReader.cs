using WindIslands.Farm.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Sites;

/// <summary>The study's <c>site.setting</c>, or what its data shows it to be.</summary>
internal static class SettingReader
{
    public const string Key = "site.setting";

    /// <summary>The ambient intensity is about 0.06 to 0.08 at sea, and seldom under this on land.</summary>
    private const double LeastTurbulenceOnLand = 0.1;

    /// <param name="turbulence">The ambient intensity at the mean speed, where it is known.</param>
    /// <returns>Null where nothing tells.</returns>
    public static Setting? Read(YamlValue study, double? turbulence, Reading reading)
    {
        if (study.At(Key) is { } stated)
            return Noted(Enum.Parse<Setting>(stated.Text, ignoreCase: true), "");
        if (study.At("site.depth") is not null)
            return Noted(Setting.Sea, ", since the site has depths");
        if (study.At("site.terrain") is not null)
            return Noted(Setting.Land, ", since the site has terrain");
        if (turbulence >= LeastTurbulenceOnLand)
            return Noted(Setting.Land, $", since the turbulence is {LeastTurbulenceOnLand} or more");
        return null;

        Setting Noted(Setting setting, string reason)
        {
            reading.Assume(Key, $"{setting}".ToLowerInvariant() + reason);
            return setting;
        }
    }
}
