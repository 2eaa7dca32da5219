using System.Text.Json.Nodes;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Schema;

/// <summary>A list of like items.</summary>
internal sealed class ListSchema(SchemaNode item) : SchemaNode
{
    public SchemaNode Item => item;

    /// <summary>Whether one item may stand without the list around it.</summary>
    public bool AllowsLoneItem { get; private init; }

    public static ListSchema OneOrMany(SchemaNode item) => new(item) { AllowsLoneItem = true };

    public override YamlValue Check(YamlValue value) =>
        AllowsLoneItem && !value.IsList
            ? item.Check(value)
            : YamlValue.List(value.Location, [.. value.Items.Select(item.Check)]);

    public override JsonObject ToJson()
    {
        var list = new JsonObject { ["type"] = "array", ["items"] = item.ToJson() };
        return AllowsLoneItem ? AnyOf(item.ToJson(), list) : list;
    }
}
