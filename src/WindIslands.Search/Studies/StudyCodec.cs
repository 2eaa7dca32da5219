using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using WindIslands.Farm;

namespace WindIslands.Search.Studies;

/// <summary>A resolved study as versioned JSON that keeps every number exactly.</summary>
internal static partial class StudyCodec
{
    /// <summary>Version 2 adds types, wind maps, permits, cables and project costs. Version 3 keeps features under parts, and gives findings a kind.</summary>
    private const int Version = 3;

    /// <summary>The types of the parts are not known here, so they are found by reflection.</summary>
    public static JsonSerializerOptions OfParts =>
        field ??= new(Context.Default.Options)
        {
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
            Converters = { new JsonStringEnumConverter() },
        };

    public static byte[] Encode(Study study) =>
        JsonSerializer.SerializeToUtf8Bytes(new(Version, study), Context.Default.Stored);

    /// <exception cref="InvalidDataException">The bytes are not a stored study.</exception>
    public static Study Decode(byte[] json) =>
        Decoding(() =>
        {
            var header = JsonSerializer.Deserialize(json, Context.Default.Header);
            if (header is { Version: > Version })
                throw new InputException(
                    $"The study was stored in format {header.Version} by a newer WindIslands. Upgrade to open it."
                );
            var study = JsonSerializer.Deserialize(json, Context.Default.Stored)?.Study
                ?? throw new JsonException("It is empty.");
            return header!.Version == Version
                ? study
                : study with
                {
                    Parts = header.Study?.AsParts() is { Count: > 0 } parts ? parts : null,
                    Assumptions = Array.ConvertAll(study.Assumptions, each => each.FromListed()),
                };
        });

    public static T DecodePart<T>(JsonElement json) =>
        Decoding(() => json.Deserialize<T>(OfParts) ?? throw new JsonException("A part is empty."));

    private static T Decoding<T>(Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (JsonException fault)
        {
            throw new InvalidDataException($"The stored study is damaged: {fault.Message}", fault);
        }
    }

    private sealed record Header(int Version, PartsOfVersion2? Study);

    private sealed record PartsOfVersion2(StudyPart? Cables, StudyPart? Noise)
    {
        public SortedDictionary<string, StudyPart> AsParts()
        {
            SortedDictionary<string, StudyPart> parts = new(StringComparer.Ordinal);
            if (Cables is not null)
                parts["cables"] = Cables;
            if (Noise is not null)
                parts["noise"] = Noise;
            return parts;
        }
    }

    private sealed record Stored(int Version, Study Study);

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
        UseStringEnumConverter = true,
        Converters = [typeof(LayoutConverter), typeof(SurfaceGridConverter)],
        RespectNullableAnnotations = true
    )]
    [JsonSerializable(typeof(Header))]
    [JsonSerializable(typeof(Stored))]
    private sealed partial class Context : JsonSerializerContext;
}
