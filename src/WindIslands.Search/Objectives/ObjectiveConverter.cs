using System.Text.Json;
using System.Text.Json.Serialization;

namespace WindIslands.Search.Objectives;

/// <summary>A stored study spells an objective's name in Pascal case, as in CostPerEnergy.</summary>
internal sealed class ObjectiveConverter : JsonConverter<Objective>
{
    public override Objective Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var stored = reader.GetString();
        return ObjectiveCatalogue.All.FirstOrDefault(objective => StoredName(objective) == stored)
            ?? throw new JsonException($"There is no objective '{stored}'.");
    }

    public override void Write(Utf8JsonWriter writer, Objective value, JsonSerializerOptions options) =>
        writer.WriteStringValue(StoredName(value));

    private static string StoredName(Objective objective) =>
        string.Concat(objective.Name.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
}
