using System.Text.Json.Nodes;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Schema;

/// <summary>A map of lines of text, whose keys are the user's own.</summary>
internal sealed class NotesSchema : SchemaNode
{
    public override YamlValue Check(YamlValue value)
    {
        if (value.Entries.Values.FirstOrDefault(note => !note.IsScalar) is { } bad)
            throw bad.Fault("it should be a line of text.");
        return value;
    }

    public override JsonObject ToJson() =>
        new() { ["type"] = "object", ["additionalProperties"] = new TextSchema().ToJson() };
}
