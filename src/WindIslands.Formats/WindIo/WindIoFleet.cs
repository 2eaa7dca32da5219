using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>The turbine types that a windIO file's farms use, each once and under a name of its own.</summary>
internal sealed class WindIoFleet
{
    /// <summary>The numbers by which two definitions of one name are told apart.</summary>
    private static readonly string[] TellingKeys =
    [
        "rotor_diameter",
        "hub_height",
        "performance.rated_power",
        "performance.power_curve.power_values",
        "performance.Cp_curve.Cp_values",
        "performance.Ct_curve.Ct_values",
    ];

    private readonly OrderedDictionary<string, YamlValue> _types = [];
    private readonly Dictionary<string, string> _namesByIdentity = [];

    public WindIoFleet(IReadOnlyList<YamlValue> farms)
    {
        foreach (var (key, definition) in farms.SelectMany(DefinitionsUsedBy))
            Add(definition, key);
    }

    /// <summary>The definitions by name, those of the first farm first.</summary>
    public IReadOnlyDictionary<string, YamlValue> Types => _types;

    /// <summary>Like <see cref="NamesIn"/>, but opens no turbine's file where there can be only one type.</summary>
    public static string[]? NamesOf(IReadOnlyList<YamlValue> farms, YamlValue farm, YamlValue layout, int turbines) =>
        farms is [_] && farm["turbine_types"] is null
            ? UndefinedNamesIn(layout)
            : new WindIoFleet(farms).NamesIn(farm, layout, turbines);

    /// <summary>The type of each turbine in one of a farm's layouts; null where the file need not tell.</summary>
    private string[]? NamesIn(YamlValue farm, YamlValue layout, int turbines)
    {
        if (KeysIn(farm, layout) is { } keys)
        {
            if (keys.Count != turbines)
                throw farm.Fault($"its layout has {turbines} turbines and {keys.Count} turbine_types. Give one each.");
            return [.. keys.Select(key => NameOf(farm["turbine_types"]?[key.Text] ?? throw Undefined(key)))];
        }

        if (_types.Count <= 1)
            return null;
        var only = OnlyTypeOf(farm)
            ?? (farm["turbine_types"]?.Entries.Values.ToArray() is [var single] ? single : null)
            ?? throw farm.Fault(
                "the file has several turbine types, and this farm does not say which its turbines have. "
                    + "Add turbine_types to its layout."
            );
        return [.. Enumerable.Repeat(NameOf(only), turbines)];
    }

    private static IEnumerable<KeyValuePair<string, YamlValue>> DefinitionsUsedBy(YamlValue farm)
    {
        var keys = WindIoFile.Layouts(farm).Select(layout => KeysIn(farm, layout)).ToList();
        var used = keys.SelectMany(each => each ?? []).Select(key => key.Text).ToHashSet();
        var listed = farm["turbine_types"]?.Entries.AsEnumerable() ?? [];
        if (keys.Count > 0 && !keys.Contains(null))
            return listed.Where(type => used.Contains(type.Key));
        return OnlyTypeOf(farm) is { } only
            ? [new("turbine", only), .. listed.Where(type => used.Contains(type.Key))]
            : listed;
    }

    /// <summary>The schema's key is in the plural, and Ard writes it in the singular.</summary>
    private static YamlValue? OnlyTypeOf(YamlValue farm) => farm["turbines"] ?? farm["turbine"];

    private static IReadOnlyList<YamlValue>? KeysIn(YamlValue farm, YamlValue layout) =>
        farm["turbine_types"] is null ? null : layout["turbine_types"]?.Items;

    /// <summary>A layout may tell types apart that its farm does not define, and the study may.</summary>
    private static string[]? UndefinedNamesIn(YamlValue layout)
    {
        string[] keys = [.. layout["turbine_types"]?.Items.Select(key => key.Text) ?? []];
        return keys.Distinct().Count() > 1 ? keys : null;
    }

    private static InputException Undefined(YamlValue key) =>
        key.Fault(
            $"the turbine type '{MessageText.Shorten(key.Text)}' is not defined. Add it to the farm's turbine_types."
        );

    private static string IdentityOf(YamlValue type)
    {
        var numbers = TellingKeys.Select(key => string.Join(' ', type.At(key)?.Tensor().Values ?? []));
        return string.Join('|', numbers.Append(type["name"]?.Text));
    }

    private string NameOf(YamlValue definition) => _namesByIdentity[IdentityOf(definition)];

    private void Add(YamlValue definition, string key)
    {
        if (_namesByIdentity.ContainsKey(IdentityOf(definition)))
            return;
        var plain = definition["name"]?.Text ?? key;
        var name = plain;
        for (var number = 2; _types.Keys.Contains(name, StringComparer.OrdinalIgnoreCase); number++)
            name = $"{plain} ({number})";
        _namesByIdentity[IdentityOf(definition)] = name;
        _types[name] = definition;
    }
}
