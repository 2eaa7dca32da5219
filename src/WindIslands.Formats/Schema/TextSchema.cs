using System.Text.Json.Nodes;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Schema;

/// <summary>Any single value.</summary>
internal sealed class TextSchema : SchemaNode
{
    public override YamlValue Check(YamlValue value) =>
        value.IsScalar ? value : throw value.Fault("it should be a single value.");

    public override JsonObject ToJson() => new() { ["type"] = Strings(["string", "number"]) };
}
