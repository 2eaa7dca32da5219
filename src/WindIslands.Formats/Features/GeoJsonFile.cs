using System.Text.Json;
using NetTopologySuite.IO.Converters;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using Nts = NetTopologySuite.Geometries;

namespace WindIslands.Formats.Features;

/// <summary>
/// GeoJSON by RFC 7946, and with the older <c>crs</c> member that GIS programs still write for projected data.
/// </summary>
internal sealed class GeoJsonFile : IFeatureFormat
{
    private const int CauseLength = 160;

    private static readonly string[] NameKeys = ["name", "id", "label", "turbine"];

    private static readonly JsonSerializerOptions Options = new()
    {
        MaxDepth = Limits.Nesting,
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        Converters = { new GeoJsonConverterFactory(new RingCloser()) },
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
        var root = Parse(file);
        try
        {
            var systemName = SystemName(root);
            var features = FeatureAttributes.Apply(source, role, Features(root));
            var system = systemName is null ? null : CrsParser.Parse(systemName, file.Fault);
            return new(features, system, file.Name) { DefaultsToDegrees = true };
        }
        catch (Exception fault)
            when (fault
                    is JsonException
                        or InvalidOperationException
                        or KeyNotFoundException
                        or ArgumentException
                        or FormatException
            )
        {
            var cause = fault is ArgumentException ? $"{MessageText.Shorten(fault.Message, CauseLength)} " : "";
            throw file.Fault(
                "it is JSON but not GeoJSON: a type or coordinates are missing or of the wrong form. "
                    + $"{cause}Export it as GeoJSON."
            );
        }
    }

    private static JsonElement Parse(InputFile file)
    {
        var text = file.ReadText();

        // Counted before parsing, since the parser's index takes many times the text's size.
        if (text.Count(letter => letter is ',' or '[' or '{') > Limits.JsonValues)
            throw file.Fault($"{Limits.Passed("values", Limits.JsonValues)}. Clip it to the site, or simplify it.");
        try
        {
            return JsonSerializer.Deserialize<JsonElement>(text, Options);
        }
        catch (JsonException fault)
        {
            var line = (fault.LineNumber ?? 0) + 1;
            var cause = MessageText.Shorten(fault.Message.Split(" Path: ")[0], CauseLength);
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

    private static IEnumerable<Feature> Features(JsonElement json) =>
        json.GetProperty("type").GetString() switch
        {
            "FeatureCollection" => json.GetProperty("features").EnumerateArray().SelectMany(Features),
            "Feature" => PartsOfFeature(json),
            _ => NtsFeatures.Of(json.Deserialize<Nts.Geometry>(Options)),
        };

    private static IEnumerable<Feature> PartsOfFeature(JsonElement feature)
    {
        var attributes = AttributesOf(feature);
        var names =
            from key in NameKeys
            from attribute in attributes
            where attribute.Key.Equals(key, StringComparison.OrdinalIgnoreCase) && attribute.Value != ""
            select attribute.Value;
        var name = names.FirstOrDefault();
        return NtsFeatures
            .Of(feature.GetProperty("geometry").Deserialize<Nts.Geometry>(Options))
            .Select(part => part with { Name = name, Attributes = attributes });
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

    /// <summary>People who write a ring by hand often leave it unclosed.</summary>
    private sealed class RingCloser : Nts.GeometryFactory
    {
        public override Nts.LinearRing CreateLinearRing(Nts.CoordinateSequence ring) =>
            base.CreateLinearRing(
                ring is null ? null : Nts.CoordinateSequences.EnsureValidRing(CoordinateSequenceFactory, ring)
            );
    }
}
