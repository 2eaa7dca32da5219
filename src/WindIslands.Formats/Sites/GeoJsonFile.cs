using System.Text.Json;
using WindIslands.Farm.Sites;

namespace WindIslands.Formats.Sites;

/// <summary>GeoJSON by RFC 7946, and with the older <c>crs</c> member that GIS programs still write for projected data.</summary>
internal static class GeoJsonFile
{
    private static readonly string[] NameKeys = ["name", "id", "label", "turbine"];

    public static bool Recognises(InputFile file) =>
        file.HeadText.StartsWith('{')
        || (file.HeadText.StartsWith('/') && file.HeadText.Contains("\"coordinates\"", StringComparison.Ordinal));

    public static Drawing Read(Source source, Role role)
    {
        var file = source.File;
        var text = file.ReadText();

        // Counted before parsing, since the parser's index takes many times the text's size.
        if (text.Count(letter => letter is ',' or '[' or '{') > 2 * Limits.Values)
            throw file.Fault($"{Limits.Passed("values", 2 * Limits.Values)}. Clip it to the site, or simplify it.");
        try
        {
            var options = new JsonDocumentOptions
            {
                MaxDepth = Limits.Nesting,
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
            };
            using var document = JsonDocument.Parse(text, options);
            var root = document.RootElement;
            var system =
                Member(root, "crs") is { } crs ? SystemName(crs)
                : Member(root, "units")?.ToString() is "metres" ? "metres"
                : null;
            Feature[] features = [.. Features(root, null, file).Take(Limits.Vertices + 1)];
            var named = system is null ? null : CoordinateSystem.Parse(system, file.Fault);
            return new(features, named, file.Name) { DefaultsToDegrees = true };
        }
        catch (JsonException fault)
        {
            var cause = fault.Message.Split(" LineNumber")[0];
            throw file.Fault(
                fault.LineNumber + 1 ?? 1,
                $"it is not complete JSON. {Wording.Short(cause, 160)} Export it again."
            );
        }
        catch (Exception fault)
            when (fault
                    is InvalidOperationException
                        or KeyNotFoundException
                        or IndexOutOfRangeException
                        or FormatException
            )
        {
            throw file.Fault(
                "it is JSON but not GeoJSON: a type or coordinates are missing or of the wrong form. Export it as GeoJSON."
            );
        }
    }

    private static JsonElement? Member(JsonElement json, string name) =>
        json.TryGetProperty(name, out var member) && member.ValueKind != JsonValueKind.Null ? member : null;

    private static string SystemName(JsonElement crs) =>
        crs.ValueKind == JsonValueKind.String
            ? crs.ToString()
            : Member(crs.GetProperty("properties"), "name")?.ToString()
                ?? $"EPSG:{crs.GetProperty("properties").GetProperty("code")}";

    private static IEnumerable<Feature> Features(JsonElement json, string? name, InputFile file) =>
        json.GetProperty("type").GetString() switch
        {
            "FeatureCollection" => json.GetProperty("features")
                .EnumerateArray()
                .SelectMany(feature => Features(feature, null, file)),
            "Feature" => json.GetProperty("geometry") is { ValueKind: not JsonValueKind.Null } shape
                ? Features(shape, NameOf(json), file)
                : [],
            "GeometryCollection" => json.GetProperty("geometries")
                .EnumerateArray()
                .SelectMany(geometry => Features(geometry, name, file)),
            "Point" => [Feature.At(Position(json.GetProperty("coordinates")), name)],
            "MultiPoint" => Chain(json.GetProperty("coordinates")).Select(point => Feature.At(point, name)),
            "LineString" => [new(ShapeKind.Line, [Chain(json.GetProperty("coordinates"))], name)],
            "MultiLineString" => Chains(json.GetProperty("coordinates"))
                .Select(line => new Feature(ShapeKind.Line, [line], name)),
            "Polygon" => [new(ShapeKind.Polygon, Chains(json.GetProperty("coordinates")), name)],
            "MultiPolygon" => json.GetProperty("coordinates")
                .EnumerateArray()
                .Select(rings => new Feature(ShapeKind.Polygon, Chains(rings), name)),
            var other => throw file.Fault(
                $"'{Wording.Short(other ?? "null")}' is no GeoJSON type. Export it as GeoJSON."
            ),
        };

    private static string? NameOf(JsonElement feature)
    {
        var properties = Member(feature, "properties")?.EnumerateObject().ToList() ?? [];
        var named = NameKeys.SelectMany(key =>
            properties.Where(property => property.Name.Equals(key, StringComparison.OrdinalIgnoreCase))
        );
        return named.Select(property => property.Value.ToString()).FirstOrDefault(name => name != "")
            ?? Member(feature, "id")?.ToString();
    }

    private static Point Position(JsonElement position) => new(position[0].GetDouble(), position[1].GetDouble());

    private static Point[] Chain(JsonElement positions) => [.. positions.EnumerateArray().Select(Position)];

    private static Point[][] Chains(JsonElement chains) => [.. chains.EnumerateArray().Select(Chain)];
}
