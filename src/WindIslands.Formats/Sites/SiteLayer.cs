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
    public Feature[] Features => Collection.Features;

    public string FileName => Path.GetFileName(Collection.Origin);

    public Provenance Source => new(FileName);

    public InputException Fault(string cause) => Collection.Fault(cause);

    /// <summary>The key under this one, with this value, would settle it.</summary>
    public InputException Fault(string cause, string part, string value) =>
        Fault(cause).SettledBy($"{Key}.{part}", value);

    public Provenance SourceOf(Feature feature) =>
        feature.Label is { } label ? Source with { Feature = MessageText.Shorten(label) } : Source;

    /// <summary>The items under a key of the study, which may be one, a list or none. One that is refused is left out.</summary>
    /// <param name="types">Null for points, which keep no distance.</param>
    public static SiteLayer[] ReadAll(
        YamlValue study,
        string key,
        FeatureRole role,
        StudyTypes? types,
        Reading reading
    ) =>
        [
            .. (study.At(key)?.OneOrMany() ?? [])
                .Select(settings => reading.Part(key, () => Read(key, settings, role, types, reading)))
                .OfType<SiteLayer>(),
        ];

    public static SiteLayer Read(string key, YamlValue settings, FeatureRole role, StudyTypes? types, Reading reading)
    {
        var setback = types is null ? default : SetbackIn(key, settings, types, reading);
        var all = FeatureReader.Read(key, settings, role, reading);
        var selection = new FeatureSelection(all, key, settings, hasSetback: setback.Metres > 0, reading);
        return new(key, settings, selection.For(role), setback);
    }

    private static Distance SetbackIn(string key, YamlValue settings, StudyTypes types, Reading reading)
    {
        if (settings["setback"] is not { } given)
            return default;
        var setback = Distance.Read(given, types);
        if (setback.Metres > 0)
            reading.Assume($"{key}.setback", $"{setback}");
        if (Distance.IsDoubtfulSetback(given.Text))
            reading.Refuse(
                given
                    .Fault(
                        $"a setback of {given.Text} is only {setback}. Write 1000 without a mark, {setback.Metres}D for "
                            + $"rotor diameters, or {setback.Metres}m if it is right."
                    )
                    .SettledBy($"{key}.setback", $"{setback.Metres}D")
            );
        return setback;
    }
}
