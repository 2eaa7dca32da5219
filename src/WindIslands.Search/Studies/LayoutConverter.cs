using System.Text.Json;
using System.Text.Json.Serialization;
using WindIslands.Farm.Layouts;

namespace WindIslands.Search.Studies;

/// <summary>A stored layout is a list of x and y, each with its type unless that is the first.</summary>
internal sealed class LayoutConverter : JsonConverter<Layout>
{
    public override Layout Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var stored = JsonSerializer.Deserialize(ref reader, StoredForms.Default.StoredTurbineArray) ?? [];
        return [.. stored.Select(turbine => new Turbine(new(turbine.X, turbine.Y), turbine.Type))];
    }

    public override void Write(Utf8JsonWriter writer, Layout value, JsonSerializerOptions options)
    {
        StoredTurbine[] stored = [.. value.Select(one => new StoredTurbine(one.Position.X, one.Position.Y, one.Type))];
        JsonSerializer.Serialize(writer, stored, StoredForms.Default.StoredTurbineArray);
    }

    internal readonly record struct StoredTurbine(
        double X,
        double Y,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] int Type
    );
}
