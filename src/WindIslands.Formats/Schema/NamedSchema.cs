using System.Text.Json.Nodes;

namespace WindIslands.Formats.Schema;

/// <summary>A map of like values, whose keys are the user's own names.</summary>
internal sealed class NamedSchema(SchemaNode item) : MapSchema
{
    public override SchemaNode this[string name] => item;

    public override JsonObject ToJson() => new() { ["type"] = "object", ["additionalProperties"] = item.ToJson() };
}
