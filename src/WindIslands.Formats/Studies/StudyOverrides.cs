using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Studies;

/// <summary>The keys that <c>--set</c> lays over a study.</summary>
/// <param name="sets">Each <c>KEY=VALUE</c>, where the key is dotted and the value is YAML.</param>
internal sealed class StudyOverrides(IReadOnlyList<string> sets, Reading reading)
{
    private static readonly InputFile CommandLine = InputFile.InMemory("--set", []);

    private readonly List<Change> _changes = [.. sets.Select(set => Parse(set, reading))];

    /// <summary>The base that is set in place of the study's own, if any.</summary>
    public YamlValue? Base => _changes.LastOrDefault(change => change.IsBase)?.Value;

    public static bool Gave(YamlValue value) => value.Location.File == CommandLine;

    /// <summary>The study with every change but that of its base.</summary>
    public YamlValue LayOver(YamlValue study)
    {
        foreach (var change in _changes.Where(change => !change.IsBase))
        {
            var changed = Set(study, change.Path, change.Value, StudyKeys.Root);
            study = KeyMerge.WithoutLapsedNotes(study, changed);
        }
        return study;
    }

    /// <summary>The changes, laid over nothing.</summary>
    public YamlValue Alone() =>
        _changes.Aggregate(YamlValue.Map(new YamlLocation(CommandLine)), (keys, change) =>
            Set(keys, change.Path, change.Value, StudyKeys.Root)
        );

    private static MapSchema? MapOf(SchemaNode? schema) =>
        schema is ListSchema { AllowsLoneItem: true } list ? list.Item as MapSchema : schema as MapSchema;

    /// <summary>False for a windIO wake with physics that the product lacks.</summary>
    private static bool IsReadable(YamlValue value)
    {
        try
        {
            return value.IsMap || value.IsScalar;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static Change Parse(string set, Reading reading)
    {
        if (set.Split('=', 2) is not [{ Length: > 0 } key, var text] || key.Count('.') > Limits.Nesting)
            throw new InputException($"--set {MessageText.Shorten(set)}: write KEY=VALUE, such as wake.k=0.05.");
        var value = reading.Documents.Parse(text, new YamlLocation(CommandLine, Key: key));
        return new(key.Trim().Split('.'), value);
    }

    /// <summary>The parent with the value set under a path of keys.</summary>
    private YamlValue Set(YamlValue? parent, string[] path, YamlValue value, SchemaNode? schema)
    {
        if (schema is ModelSchema models && path is [ModelSchema.ModelKey])
            return SetModel(parent, value, models);

        var key = path[0];
        var mapSchema = MapOf(schema);
        var map = AsMap(parent, mapSchema, key, value);
        return path.Length == 1
            ? KeyMerge.WithMerged(map, key, value, mapSchema?[key])
            : map.With(key, Set(map[key], path[1..], value, mapSchema?[key]));
    }

    /// <summary>A parameter means something else to each wake model, so another model starts from its own defaults.</summary>
    private YamlValue SetModel(YamlValue? parent, YamlValue name, ModelSchema schema)
    {
        const string key = ModelSchema.ModelKey;
        var map = AsMap(parent is not null && IsReadable(parent) ? parent : null, schema, key, name);
        var former = map[key] is { IsScalar: true } named ? named.Text : schema.ByDefault;
        var changed = KeyMerge.WithMerged(map, key, name, schema[key]);
        if (name.IsNull || former == name.Text)
            return changed;

        var ofFormer = schema.SharesParameters
            ? []
            : map.Entries.Keys.Except(_changes.Select(change => change.Path[^1]));
        foreach (var dropped in schema.KeysOfOtherModels(changed).Union(ofFormer))
        {
            reading.Assume(name.Location.Key, $"without the '{dropped}' that the study gives {former}");
            changed = changed.With(dropped, null);
        }
        return changed;
    }

    /// <summary>The parent as a map that the key can be set in: its shorthand written out, or a new one.</summary>
    private static YamlValue AsMap(YamlValue? parent, MapSchema? schema, string key, YamlValue value)
    {
        if (parent is null)
            return YamlValue.Map(value.Location);
        var map = schema?.Expand(parent) ?? parent;
        if (!map.IsMap)
            throw value.Fault($"the value above '{key}' is not a map, so it has no such key. Set the whole value.");
        return map;
    }

    private sealed record Change(string[] Path, YamlValue Value)
    {
        public bool IsBase => Path is [StudyBases.Key];
    }
}
