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
    public static string[]? NamesInFirst(IReadOnlyList<YamlValue> farms, int turbines) =>
        farms is [var only] && only["turbine_types"] is null
            ? UndefinedNamesIn(only)
            : new WindIoFleet(farms).NamesIn(farms[0], turbines);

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
        if (KeysInLayout(farm)?.Select(key => key.Text).ToHashSet() is { } used)
            return farm.Need("turbine_types").Entries.Where(type => used.Contains(type.Key));
        if (OnlyTypeOf(farm) is { } only)
            return [new("turbine", only)];
        return farm["turbine_types"]?.Entries.AsEnumerable() ?? [];
    }

    /// <summary>The schema's key is in the plural, and Ard writes it in the singular.</summary>
    private static YamlValue? OnlyTypeOf(YamlValue farm) => farm["turbines"] ?? farm["turbine"];

    private static IReadOnlyList<YamlValue>? KeysInLayout(YamlValue farm) =>
        farm["turbine_types"] is not null && WindIoFile.Layouts(farm) is [var layout, ..]
            ? layout["turbine_types"]?.Items
            : null;

    /// <summary>A layout may tell types apart that its farm does not define, and the study may.</summary>
    private static string[]? UndefinedNamesIn(YamlValue farm)
    {
        string[] keys = [.. WindIoFile.FirstLayout(farm)["turbine_types"]?.Items.Select(key => key.Text) ?? []];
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
