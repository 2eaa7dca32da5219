using System.Text.Json;
using System.Text.Json.Serialization;
using WindIslands.Farm.Sites;

namespace WindIslands.Search.Studies;

/// <summary>A stored grid has its axes as lists, and its depths or heights as <see cref="PackedFloats"/>.</summary>
internal sealed class SurfaceGridConverter : JsonConverter<SurfaceGrid>
{
    private const int MostPoints = 100_000_000;

    public override SurfaceGrid Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var stored = JsonSerializer.Deserialize(ref reader, StoredForms.Default.StoredGrid);
        if (stored is not { X.Length: > 1, Y.Length: > 1 } || (long)stored.X.Length * stored.Y.Length > MostPoints)
            throw new JsonException("A grid's axes are damaged.");
        var metres = new float[stored.X.Length * stored.Y.Length];
        PackedFloats.Unpack(stored.Metres, metres);
        return new(stored.X, stored.Y, metres);
    }

    public override void Write(Utf8JsonWriter writer, SurfaceGrid value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(
            writer,
            new(value.Xs, value.Ys, PackedFloats.Pack(value.Values)),
            StoredForms.Default.StoredGrid
        );

    internal sealed record StoredGrid(double[] X, double[] Y, byte[][] Metres);
}
