using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Sites;

/// <summary>One item of the study's boundary, exclusions, layout or neighbours, in its own coordinates.</summary>
/// <param name="Role">What it is for.</param>
/// <param name="Collection">Those of its features that serve.</param>
/// <param name="Setback">In metres.</param>
internal sealed record SiteLayer(FeatureRole Role, FeatureCollection Collection, double Setback)
{
    /// <summary>The items under a key of the study, which may be one, a list or none.</summary>
    public static SiteLayer[] ReadAll(YamlValue study, string key, FeatureRole role, double diameter, Reading reading)
    {
        var items = study.At(key)?.OneOrMany() ?? [];
        return [.. items.Select(settings => Read(key, settings, role, diameter, reading))];
    }

    public static SiteLayer Read(string key, YamlValue settings, FeatureRole role, double diameter, Reading reading)
    {
        var setback = settings["setback"] is { } given ? Distances.Read(given, diameter) : 0;
        if (setback > 0)
            reading.Assume($"{key}.setback", $"{setback:0.###} m");
        var all = FeatureReader.Read(key, settings, role, reading);
        return new(role, FeatureSelection.For(role, all, key, setback, reading), setback);
    }

    public Feature[] InMetres(SiteFrame frame) => frame.ToMetres(Collection, Role);
}
