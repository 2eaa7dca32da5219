using System.Text.Json.Nodes;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>A count of islands, or a schedule of counts.</summary>
internal sealed class IslandsSchema : SchemaNode
{
    public static IslandSchedule Read(YamlValue value)
    {
        try
        {
            return IslandSchedule.Parse(value.Text);
        }
        catch (FormatException fault)
        {
            throw value.Fault(
                $"'{MessageText.Shorten(value.Text)}' cannot be used: {fault.Message}. "
                    + "Write a count such as 8, or a schedule such as 8,24@400."
            );
        }
    }

    public override YamlValue Check(YamlValue value)
    {
        Read(value);
        return value;
    }

    public override JsonObject ToJson() =>
        AnyOf(
            new JsonObject
            {
                ["type"] = "integer",
                ["minimum"] = 1,
                ["maximum"] = IslandSchedule.MostIslands,
            },
            new JsonObject { ["type"] = "string", ["pattern"] = "^[0-9 ,@]+$" }
        );
}
