using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>The turbine types that a windIO file's farms use, each once and under a name of its own.</summary>
internal sealed class WindIoFleet
{
    private readonly OrderedDictionary<string, YamlValue> _types = [];
    private readonly Dictionary<(string?, double?, double?), string> _names = [];

    public WindIoFleet(IReadOnlyList<YamlValue> farms)
    {
        foreach (var farm in farms)
        {
            var used = KeysInLayout(farm)?.Select(key => key.Text).ToHashSet();
            var defined = farm["turbine_types"]
                ?.Entries.Where(type => used?.Contains(type.Key) ?? farm["turbines"] is null)
                ?? [];
            foreach (var (key, definition) in defined)
                Add(definition, key);
            if (used is null && farm["turbines"] is { } only)
                Add(only, key: "turbine");
        }
    }

    /// <summary>The definitions by name, those of the first farm first.</summary>
    public IReadOnlyDictionary<string, YamlValue> Types => _types;

    /// <summary>The type of each turbine in a farm's first layout; null where the file need not tell.</summary>
    public string[]? NamesIn(YamlValue farm, int turbines)
    {
        if (KeysInLayout(farm) is { } keys)
        {
            if (keys.Count != turbines)
                throw farm.Fault($"its layout has {turbines} turbines and {keys.Count} turbine_types. Give one each.");
            return [.. keys.Select(key => NameOf(farm["turbine_types"]?[key.Text] ?? throw Undefined(key)))];
        }

        if (_types.Count <= 1)
            return null;
        var only = farm["turbines"]
            ?? (farm["turbine_types"]?.Entries.Values.ToArray() is [var single] ? single : null)
            ?? throw farm.Fault(
                "the file has several turbine types, and this farm does not say which its turbines have. "
                    + "Add turbine_types to its layout."
            );
        return [.. Enumerable.Repeat(NameOf(only), turbines)];
    }

    private static IReadOnlyList<YamlValue>? KeysInLayout(YamlValue farm) =>
        farm["turbine_types"] is not null && WindIoFile.Layouts(farm) is [var layout, ..]
            ? layout["turbine_types"]?.Items
            : null;

    private static InputException Undefined(YamlValue key) =>
        key.Fault(
            $"the turbine type '{MessageText.Shorten(key.Text)}' is not defined. Add it to the farm's turbine_types."
        );

    private static (string?, double?, double?) IdentityOf(YamlValue type) =>
        (type["name"]?.Text, type["rotor_diameter"]?.Number(), type["hub_height"]?.Number());

    private string NameOf(YamlValue definition) => _names[IdentityOf(definition)];

    private void Add(YamlValue definition, string key)
    {
        if (_names.ContainsKey(IdentityOf(definition)))
            return;
        var plain = definition["name"]?.Text ?? key;
        var name = plain;
        for (var number = 2; _types.Keys.Contains(name, StringComparer.OrdinalIgnoreCase); number++)
            name = $"{plain} ({number})";
        _names[IdentityOf(definition)] = name;
        _types[name] = definition;
    }
}
