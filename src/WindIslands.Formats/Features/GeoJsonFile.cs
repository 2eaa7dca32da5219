using System.Text.Json;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Features;

/// <summary>
/// GeoJSON by RFC 7946, and with the older <c>crs</c> member that GIS programs still write for projected data.
/// NetTopologySuite's reader would drop that member, and refuse the unclosed rings that people write by hand.
/// </summary>
internal sealed class GeoJsonFile : IFeatureFormat
{
    private const int CauseLength = 160;

    private static readonly string[] NameKeys = ["name", "id", "label", "turbine"];

    private static readonly JsonDocumentOptions Options = new()
    {
        MaxDepth = Limits.Nesting,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public string Name => "GeoJSON";

    public bool Recognises(InputFile file)
    {
        var head = file.HeadText;
        var opensWithComment = head.StartsWith('/');
        return head.StartsWith('{') || (opensWithComment && head.Contains("\"coordinates\"", StringComparison.Ordinal));
    }

    public FeatureCollection Read(Source source, FeatureRole role)
    {
        var file = source.File;
        using var document = Parse(file);
        try
        {
            var systemName = SystemName(document.RootElement);
            var features = FeatureAttributes.Apply(source, role, Features(file, document.RootElement));
            var system = systemName is null ? null : CrsParser.Parse(systemName, file.Fault);
            return new(features, system, file.Name) { DefaultsToDegrees = true };
        }
        catch (Exception fault) when (IsOfWrongForm(fault))
        {
            throw file.Fault(
                "it is JSON but not GeoJSON: a type or coordinates are missing or of the wrong form. "
                    + "Export it as GeoJSON."
            );
        }
    }

    /// <summary>How <see cref="JsonElement"/> fails where a member is missing or of another kind.</summary>
    private static bool IsOfWrongForm(Exception fault) =>
        fault is InvalidOperationException or KeyNotFoundException or IndexOutOfRangeException or FormatException;

    private static JsonDocument Parse(InputFile file)
    {
        var text = file.ReadText();

        // Counted before parsing, since the parser's index takes many times the text's size.
        if (text.Count(letter => letter is ',' or '[' or '{') > Limits.JsonValues)
            throw file.Fault($"{Limits.Passed("values", Limits.JsonValues)}. Clip it to the site, or simplify it.");
        try
        {
            return JsonDocument.Parse(text, Options);
        }
        catch (JsonException fault)
        {
            var line = (fault.LineNumber ?? 0) + 1;
            var cause = MessageText.Shorten(fault.Message.Split(" LineNumber")[0], CauseLength);
            throw file.Fault(line, $"it is not complete JSON. {cause} Export it again.");
        }
    }

    private static JsonElement? Member(JsonElement json, string name) =>
        json.TryGetProperty(name, out var member) && member.ValueKind != JsonValueKind.Null ? member : null;

    private static string? SystemName(JsonElement root)
    {
        // The product's own files say "units" where their metres have no named system.
        if (Member(root, "crs") is not { } crs)
            return Member(root, "units")?.ToString() is "metres" ? "metres" : null;
        if (crs.ValueKind == JsonValueKind.String)
            return crs.ToString();
        var properties = crs.GetProperty("properties");
        return Member(properties, "name")?.ToString() ?? $"EPSG:{properties.GetProperty("code")}";
    }

    private static IEnumerable<Feature> Features(InputFile file, JsonElement json)
    {
        return json.GetProperty("type").GetString() switch
        {
            "FeatureCollection" => Items("features").SelectMany(feature => Features(file, feature)),
            "Feature" => PartsOfFeature(file, json),
            "GeometryCollection" => Items("geometries").SelectMany(geometry => Features(file, geometry)),
            "Point" when json.GetProperty("coordinates").GetArrayLength() == 0 => [],
            "Point" => [PointOf(json.GetProperty("coordinates"))],
            "LineString" => [LineOf(json.GetProperty("coordinates"))],
            "Polygon" => [PolygonOf(json.GetProperty("coordinates"))],
            "MultiPoint" => Items("coordinates").Select(PointOf),
            "MultiLineString" => Items("coordinates").Select(LineOf),
            "MultiPolygon" => Items("coordinates").Select(PolygonOf),
            var other => throw file.Fault(
                $"'{MessageText.Shorten(other ?? "null")}' is no GeoJSON type. Export it as GeoJSON."
            ),
        };

        IEnumerable<JsonElement> Items(string member) => json.GetProperty(member).EnumerateArray();

        static Feature PointOf(JsonElement position) => Feature.At(Position(position));

        static Feature LineOf(JsonElement positions) => Feature.Line(Chain(positions));

        static Feature PolygonOf(JsonElement rings) => Feature.Polygon([.. rings.EnumerateArray().Select(Chain)]);
    }

    private static IEnumerable<Feature> PartsOfFeature(InputFile file, JsonElement feature)
    {
        var geometry = feature.GetProperty("geometry");
        if (geometry.ValueKind == JsonValueKind.Null)
            return [];

        var attributes = AttributesOf(feature);
        var names =
            from key in NameKeys
            from attribute in attributes
            where attribute.Key.Equals(key, StringComparison.OrdinalIgnoreCase) && attribute.Value != ""
            select attribute.Value;
        var name = names.FirstOrDefault();
        return Features(file, geometry).Select(part => part with { Name = name, Attributes = attributes });
    }

    /// <summary>Its properties, and its id where none of them is one.</summary>
    private static KeyValuePair<string, string>[] AttributesOf(JsonElement feature)
    {
        List<KeyValuePair<string, string>> attributes = [];
        if (Member(feature, "properties") is { ValueKind: JsonValueKind.Object } properties)
            attributes.AddRange(
                properties.EnumerateObject().Select(each => KeyValuePair.Create(each.Name, each.Value.ToString()))
            );
        if (Member(feature, "id") is { } id && !attributes.Exists(attribute => attribute.Key == "id"))
            attributes.Add(new("id", id.ToString()));
        return [.. attributes];
    }

    private static Point Position(JsonElement position) => new(position[0].GetDouble(), position[1].GetDouble());

    private static Point[] Chain(JsonElement positions) => [.. positions.EnumerateArray().Select(Position)];
}
