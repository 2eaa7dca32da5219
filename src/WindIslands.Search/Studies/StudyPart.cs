using System.Text.Json;
using System.Text.Json.Serialization;
using WindIslands.Farm.Settings;

namespace WindIslands.Search.Studies;

/// <summary>One feature's settings within a study. When stored they are JSON, until the feature asks for them by their type.</summary>
[JsonConverter(typeof(Converter))]
internal sealed class StudyPart(object settings)
{
    private readonly Lock _decoding = new();
    private object _settings = settings;

    /// <exception cref="InvalidDataException">They were stored, and are damaged.</exception>
    public T As<T>()
        where T : class
    {
        lock (_decoding)
            return (T)(_settings = _settings is JsonElement stored ? StudyCodec.DecodePart<T>(stored) : _settings);
    }

    internal sealed class Converter : JsonConverter<StudyPart>
    {
        public override StudyPart Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(JsonElement.ParseValue(ref reader));

        public override void Write(Utf8JsonWriter writer, StudyPart value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value._settings, StudyCodec.OfParts);
    }
}

internal static class StudyParts
{
    /// <returns>Null where the study does not use the feature.</returns>
    public static T? Part<T>(this Study study)
        where T : class, IStudyPart => study.Parts?.GetValueOrDefault(T.Key)?.As<T>();

    /// <param name="part">Null takes the feature out.</param>
    public static Study With<T>(this Study study, T? part)
        where T : class, IStudyPart
    {
        SortedDictionary<string, StudyPart> parts = new(study.Parts ?? [], StringComparer.Ordinal);
        if (part is null)
            parts.Remove(T.Key);
        else
            parts[T.Key] = new(part);
        return study with { Parts = parts.Count == 0 ? null : parts };
    }
}
