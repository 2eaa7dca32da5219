using System.Text.Json;
using System.Text.Json.Serialization;
using WindIslands.Farm;
using WindIslands.Farm.Costs;

namespace WindIslands.Search.Studies;

/// <summary>A resolved study as versioned JSON that keeps every number exactly.</summary>
internal static partial class StudyCodec
{
    /// <summary>Version 2 adds turbine types, wind maps, the rules of permits, cables and project costs.</summary>
    private const int Version = 2;

    public static byte[] Encode(Study study) =>
        JsonSerializer.SerializeToUtf8Bytes(new(VersionNeededBy(study), study), Context.Default.Stored);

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

    /// <summary>The lowest that loses nothing, so that an older release opens whatever it would read rightly.</summary>
    private static int VersionNeededBy(Study study) =>
        study
            is { OtherTypes: null, Resource: null, Constraints: null, Turbine.Cost: null }
                and { Built: null, Noise: null, Site: { Ellipse: null, Depth: null } }
                and { Cables: null, Cost: null or { Name: not ProjectCost.Name } }
            ? 1
            : Version;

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
