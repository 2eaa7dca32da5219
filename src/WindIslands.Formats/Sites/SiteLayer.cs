using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Sites;

/// <summary>One item of the study's boundary, exclusions, layout or neighbours, in its own coordinates.</summary>
/// <param name="Key">The study's key, such as <c>site.boundary</c>.</param>
/// <param name="Collection">Those of its features that serve.</param>
internal sealed record SiteLayer(string Key, YamlValue Settings, FeatureCollection Collection, Distance Setback)
{
    public Provenance Source => new(Path.GetFileName(Collection.Origin));

    public Provenance SourceOf(Feature feature) =>
        feature.Label is { } label ? Source with { Feature = MessageText.Shorten(label) } : Source;

    /// <summary>The items under a key of the study, which may be one, a list or none.</summary>
    public static SiteLayer[] ReadAll(YamlValue study, string key, FeatureRole role, TypeRoster types, Reading reading)
    {
        var items = study.At(key)?.OneOrMany() ?? [];
        return [.. items.Select(settings => Read(key, settings, role, types, reading))];
    }

    public static SiteLayer Read(string key, YamlValue settings, FeatureRole role, TypeRoster types, Reading reading)
    {
        var setback = settings["setback"] is { } given ? Distance.Read(given, types) : default;
        if (setback.Metres > 0)
            reading.Assume($"{key}.setback", $"{setback}");

        if (settings["setback"]?.Text is { } text && Distance.IsDoubtfulSetback(text))
            reading.Warn(
                $"{key}.setback",
                $"a setback of {text} is {setback}. Write 1000 without a mark, {setback.Metres}D for rotor "
                    + $"diameters, or {setback.Metres}m if it is right."
            );

        var all = FeatureReader.Read(key, settings, role, reading);
        var selection = new FeatureSelection(all, key, settings, hasSetback: setback.Metres > 0, reading);
        return new(key, settings, selection.For(role), setback);
    }
}
