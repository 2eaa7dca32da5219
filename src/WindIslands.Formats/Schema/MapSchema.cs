using System.Text.Json.Nodes;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Schema;

/// <summary>A map of known keys.</summary>
internal class MapSchema(params SchemaKey[] keys) : SchemaNode
{
    /// <summary>The keys that a single value in place of the map stands for.</summary>
    public string[] Shorthand { get; init; } = [];

    /// <summary>Keys that, when given over a base, replace the base's whole map instead of merging with it.</summary>
    public string[] ReplacingKeys { get; init; } = [];

    public bool AlwaysReplaces { get; init; }

    /// <summary>Whether a single value stands for the whole map, and so replaces the base's.</summary>
    public bool ShorthandReplaces { get; init; }

    public virtual SchemaNode? this[string name] => keys.FirstOrDefault(key => key.Name == name)?.Value;

    /// <summary>The map that a shorthand stands for. Any other value is left as it is.</summary>
    public YamlValue Expand(YamlValue value)
    {
        if (Shorthand.Length == 0 || !value.IsScalar)
            return value;
        return YamlValue.Map(value.Location, [.. Shorthand.Select(key => (key, (YamlValue?)value))]);
    }

    public override YamlValue Check(YamlValue value)
    {
        var map = Expand(value);
        List<InputException> faults = [];
        foreach (var (name, entry) in map.Entries)
        {
            try
            {
                map = map.With(name, Check(name, entry));
            }
            catch (InputException fault)
            {
                faults.Add(fault);
            }
        }
        if (faults.Count > 0)
            throw InputException.Of(faults);
        foreach (var key in keys.Where(key => key.IsRequired))
            map.Need(key.Name);
        return map;
    }

    /// <summary>One entry of the map. Null where it has no value.</summary>
    public YamlValue? Check(string name, YamlValue entry)
    {
        var schema = this[name] ?? throw UnknownKey(name, entry.Location);
        return entry.IsNull ? null : schema.Check(entry);
    }

    /// <summary>The key that a misspelt one most likely means.</summary>
    public string? Nearest(string name) => Suggestions.Nearest(name, [.. keys.Select(key => key.Name)]);

    public override JsonObject ToJson()
    {
        var properties = new JsonObject();
        foreach (var key in keys)
        {
            var property = key.Value.ToJson();
            property.Insert(0, "description", key.Description);
            properties[key.Name] = property;
        }

        // Nothing is required, since any key may come from a base.
        var map = new JsonObject
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["additionalProperties"] = false,
        };
        return Shorthand is [var first, ..] ? AnyOf(this[first]!.ToJson(), map) : map;
    }

    private InputException UnknownKey(string name, YamlLocation place)
    {
        if (name is [>= '0' and <= '9', ..])
        {
            var why = name.Contains('@')
                ? "since a comma ends a value within braces. Put a schedule in quotes, such as \"8,24@400\"."
                : "as after a decimal comma. Write numbers with a decimal point, such as 0.14.";
            return place.Fault($"'{MessageText.Shorten(name)}' stands alone, {why}");
        }
        var suggestion = Suggestions.For(name, [.. keys.Select(key => key.Name)]);
        return place.Fault($"there is no key '{MessageText.Shorten(name)}'. {suggestion}");
    }
}
