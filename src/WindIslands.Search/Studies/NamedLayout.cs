using System.Text.Json.Serialization;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;

namespace WindIslands.Search.Studies;

/// <summary>A layout with the user's names for its turbines, if there are any.</summary>
internal sealed record NamedLayout([property: JsonPropertyName("positions")] Layout Turbines, string[]? Names = null)
{
    /// <summary>A network that comes with it, which is checked and priced, and not routed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CableNetwork? Network { get; init; }

    /// <summary>The night modes that come with it, which are checked and not chosen. Null for a turbine with none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string?[]? NightModes { get; init; }

    public string NameOf(int turbine) => Names?[turbine] is { Length: > 0 } name ? name : $"T{turbine + 1}";
}
