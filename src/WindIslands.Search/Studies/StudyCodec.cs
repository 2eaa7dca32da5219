using System.Text.Json;
using System.Text.Json.Serialization;
using WindIslands.Farm;

namespace WindIslands.Search.Studies;

/// <summary>A resolved study as versioned JSON that keeps every number exactly.</summary>
internal static partial class StudyCodec
{
    /// <summary>Each version only adds properties, which an earlier release would pass over.</summary>
    private const int Version = 3;

    public static byte[] Encode(Study study) =>
        JsonSerializer.SerializeToUtf8Bytes(new(Version, study), Context.Default.Stored);

    /// <exception cref="InvalidDataException">The bytes are not a stored study.</exception>
    public static Study Decode(ReadOnlySpan<byte> json)
    {
        try
        {
            if (JsonSerializer.Deserialize(json, Context.Default.Header) is { Version: > Version } newer)
            {
                throw new InputException(
                    $"The study was stored in format {newer.Version} by a newer WindIslands. Upgrade to open it."
                );
            }
            return JsonSerializer.Deserialize(json, Context.Default.Stored)?.Study
                ?? throw new JsonException("It is empty.");
        }
        catch (JsonException fault)
        {
            throw new InvalidDataException($"The stored study is damaged: {fault.Message}", fault);
        }
    }

    private sealed record Header(int Version);

    private sealed record Stored(int Version, Study Study);

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
        UseStringEnumConverter = true,
        Converters = [typeof(LayoutConverter), typeof(DepthGridConverter)],
        RespectNullableAnnotations = true
    )]
    [JsonSerializable(typeof(Header))]
    [JsonSerializable(typeof(Stored))]
    private sealed partial class Context : JsonSerializerContext;
}
