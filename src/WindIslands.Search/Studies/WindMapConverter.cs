using System.Text.Json;
using System.Text.Json.Serialization;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Wind;

namespace WindIslands.Search.Studies;

/// <summary>
/// A stored map has its axes, or its points' coordinates, as lists, and its roses as <see cref="PackedFloats"/>.
/// </summary>
internal sealed class WindMapConverter : JsonConverter<WindMap>
{
    public override WindMap Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var stored = JsonSerializer.Deserialize(ref reader, StoredForms.Default.StoredMap)
            ?? throw new JsonException("The wind map is empty.");
        var isValid =
            stored.Sectors.Count > 0
            && (
                stored.IsGrid
                    ? stored.X.Length > 1 && stored.Y.Length > 1 && stored.Heights.Length > 0
                    : stored.X.Length == stored.Y.Length && stored.X.Length == stored.Heights.Length
            );
        var count = stored.IsGrid ? (long)stored.X.Length * stored.Y.Length * stored.Heights.Length : stored.X.Length;
        if (!isValid || count * stored.Sectors.Count > RoseArray.MostSectorWinds)
            throw new JsonException("The wind map's axes are damaged.");

        var roses = new RoseArray((int)count, stored.Sectors.Count);
        PackedFloats.Unpack(stored.Roses, roses.Values);
        if (stored.IsGrid)
            return new ResourceGrid(stored.X, stored.Y, stored.Heights, stored.Sectors, roses);
        return new ResourcePoints(
            [.. stored.X.Zip(stored.Y, (x, y) => new Point(x, y))],
            stored.Heights,
            stored.Sectors,
            roses
        );
    }

    public override void Write(Utf8JsonWriter writer, WindMap value, JsonSerializerOptions options)
    {
        var roses = PackedFloats.Pack(value.Roses.Values);
        var stored = value switch
        {
            ResourceGrid grid => new StoredMap(IsGrid: true, grid.Xs, grid.Ys, grid.Heights, grid.Sectors, roses),
            ResourcePoints points => new(
                IsGrid: false,
                Array.ConvertAll(points.Positions, point => point.X),
                Array.ConvertAll(points.Positions, point => point.Y),
                points.Heights,
                points.Sectors,
                roses
            ),
            _ => throw new NotSupportedException($"A {value.GetType().Name} cannot be stored."),
        };
        JsonSerializer.Serialize(writer, stored, StoredForms.Default.StoredMap);
    }

    internal sealed record StoredMap(
        bool IsGrid,
        double[] X,
        double[] Y,
        double[] Heights,
        Sectors Sectors,
        byte[][] Roses
    );
}
