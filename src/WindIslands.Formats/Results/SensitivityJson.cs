using System.Text.Json;
using WindIslands.Search.Assessments;

namespace WindIslands.Formats.Results;

/// <summary>The rescorings in result.json.</summary>
internal static class SensitivityJson
{
    private const string Key = "trust";

    public static void Write(Utf8JsonWriter json, Rescoring[] rescorings)
    {
        if (rescorings.Length == 0)
            return;
        json.WriteStartArray(Key);
        foreach (var rescoring in rescorings)
        {
            json.WriteStartObject();
            json.WriteString("wake_model", rescoring.WakeModel);
            json.WriteNumber("rose_turn_deg", rescoring.RoseTurnDegrees);
            json.WriteNumber("aep_mwh", rescoring.AepMwh);
            if (rescoring is { StartingMwh: { } starting, Gain: { } gain })
            {
                json.WriteNumber("starting_aep_mwh", starting);
                json.WriteNumber("gain", gain);
            }
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    public static Rescoring[] Read(JsonElement result) =>
        result.TryGetProperty(Key, out var rows)
            ?
            [
                .. rows.EnumerateArray()
                    .Select(row => new Rescoring(
                        row.GetProperty("wake_model").ToString(),
                        row.GetProperty("rose_turn_deg").GetDouble(),
                        row.GetProperty("aep_mwh").GetDouble(),
                        row.TryGetProperty("starting_aep_mwh", out var starting) ? starting.GetDouble() : null
                    )),
            ]
            : [];
}
