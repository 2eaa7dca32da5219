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
    private static readonly string[] TypeKeys = ["type", "turbine_type"];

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
            Feature[] features = [.. Features(file, document.RootElement, name: null).Take(Limits.Vertices + 1)];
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

    private static IEnumerable<Feature> Features(InputFile file, JsonElement json, string? name)
    {
        return json.GetProperty("type").GetString() switch
        {
            "FeatureCollection" => Items("features").SelectMany(feature => Features(file, feature, name: null)),
            "Feature" when json.GetProperty("geometry").ValueKind == JsonValueKind.Null => [],
            "Feature" => Features(file, json.GetProperty("geometry"), NameOf(json))
                .Select(feature => feature with { Type = Property(json, TypeKeys) }),
            "GeometryCollection" => Items("geometries").SelectMany(geometry => Features(file, geometry, name)),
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

        Feature PointOf(JsonElement position) => Feature.At(Position(position), name);

        Feature LineOf(JsonElement positions) => Feature.Line(Chain(positions), name);

        Feature PolygonOf(JsonElement rings) => Feature.Polygon([.. rings.EnumerateArray().Select(Chain)], name);
    }

    private static string? NameOf(JsonElement feature) =>
        Property(feature, NameKeys) ?? Member(feature, "id")?.ToString();

    /// <summary>The first of these that has a value.</summary>
    private static string? Property(JsonElement feature, string[] keys)
    {
        var properties = Member(feature, "properties")?.EnumerateObject().ToList() ?? [];
        var values =
            from key in keys
            from property in properties
            where property.Name.Equals(key, StringComparison.OrdinalIgnoreCase)
            select property.Value.ToString();
        return values.FirstOrDefault(value => value != "");
    }

    private static Point Position(JsonElement position) => new(position[0].GetDouble(), position[1].GetDouble());

    private static Point[] Chain(JsonElement positions) => [.. positions.EnumerateArray().Select(Position)];
}
