using System.Text.Json.Nodes;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Schema;

/// <summary>What a key's value may look like. One tree of these checks a study and gives its JSON Schema.</summary>
internal abstract class SchemaNode
{
    /// <summary>The value with its shorthands written out. Throws where it is not allowed.</summary>
    public abstract YamlValue Check(YamlValue value);

    public abstract JsonObject ToJson();

    protected static JsonArray Strings(IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];

    protected static JsonObject AnyOf(params IEnumerable<JsonObject> choices) =>
        new() { ["anyOf"] = new JsonArray([.. choices]) };
}
