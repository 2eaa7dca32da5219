using System.Text.Json.Serialization;

namespace WindIslands.Search.Studies;

/// <summary>What the converters of a stored study read and write.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(LayoutConverter.StoredTurbine[]))]
[JsonSerializable(typeof(WindMapConverter.StoredMap))]
[JsonSerializable(typeof(SurfaceGridConverter.StoredGrid))]
internal sealed partial class StoredForms : JsonSerializerContext;
