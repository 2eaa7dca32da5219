using System.Text.Json.Nodes;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Schema;

/// <summary>A map, or else a value of another form. Over a base it replaces the whole value.</summary>
internal sealed class MapOrSchema(MapSchema map, SchemaNode other) : SchemaNode
{
    public override YamlValue Check(YamlValue value) => value.IsMap ? map.Check(value) : other.Check(value);

    public override JsonObject ToJson() => AnyOf(other.ToJson(), map.ToJson());
}
