using System.Text.Json.Serialization;

namespace WindIslands.Farm.Sites;

/// <summary>Where the user drew something, so that a message can point to it.</summary>
/// <param name="File">Its name, without its folder.</param>
/// <param name="Feature">What the file calls it, if anything.</param>
internal sealed record Provenance(
    string File,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Feature = null
)
{
    /// <summary>Such as "the exclusion 'Reef' in reef.geojson".</summary>
    public static string Of(string noun, Provenance? source) =>
        source switch
        {
            null => $"the {noun}",
            { Feature: null } => $"the {noun} in {source.File}",
            _ => $"the {noun} '{source.Feature}' in {source.File}",
        };
}
