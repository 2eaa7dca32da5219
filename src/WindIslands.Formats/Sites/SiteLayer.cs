using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Sites;

/// <summary>One item of the study's boundary, exclusions, layout or neighbours, in its own coordinates.</summary>
/// <param name="Role">What it is for.</param>
/// <param name="Collection">Those of its features that serve.</param>
internal sealed record SiteLayer(FeatureRole Role, FeatureCollection Collection, Distance Setback)
{
    /// <summary>The turbine type that the study gives to all its points, over any that the file names.</summary>
    public YamlValue? Type { get; private init; }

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

        var all = FeatureReader.Read(key, settings, role, reading);
        var layer = new SiteLayer(role, FeatureSelection.For(role, all, key, setback.Metres, reading), setback)
        {
            Type = settings["type"],
        };
        if (role == FeatureRole.Turbines && !types.AreNamed)
            layer.CheckUnusedTypes(key, types, reading);
        return layer;
    }

    public Feature[] InMetres(SiteFrame frame) => frame.ToMetres(Collection, Role);

    /// <summary>The index of the type that one of its points has.</summary>
    public int TypeOf(Feature point, TypeRoster types)
    {
        if (!types.AreNamed)
            return 0;
        if (Type is not null)
            return types.IndexOf(Type.Text, Type.Fault);
        return string.IsNullOrWhiteSpace(point.Type) ? 0 : types.IndexOf(point.Type, Collection.Fault);
    }

    private void CheckUnusedTypes(string key, TypeRoster types, Reading reading)
    {
        if (Type is not null)
            throw Type.Fault(
                $"the turbine type '{MessageText.Shorten(Type.Text)}' is not defined. Add it under {TypeRoster.Key}."
            );

        string[] named =
        [
            .. Collection.Features.Select(point => point.Type).OfType<string>().Where(name => name != "").Distinct(),
        ];
        if (named.Length > 1)
        {
            reading.Warn(
                key,
                $"{Collection.Origin} names the types {MessageText.Quoted(named)}, but all were taken as "
                    + $"{types.Default.Name}. Define them under {TypeRoster.Key}."
            );
        }
    }
}
