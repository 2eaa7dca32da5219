using System.Text.Json;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Comparisons;

/// <summary>Tells which inputs of two studies differ, by their data as stored. An assumption names a file at most.</summary>
internal static class InputChanges
{
    /// <summary>The study key of each stored property that has another name. Null for one that is no input of the site.</summary>
    private static readonly Dictionary<string, string?> Keys = new()
    {
        ["name"] = null,
        ["layout"] = null,
        ["search"] = null,
        ["frame"] = null,
        ["assumptions"] = null,
        ["omits_finances"] = null,
        ["revise"] = null,
        ["revise_figures"] = null,
        ["site.neighbour_sources"] = null,
        ["site.spacing_diameters"] = "site.spacing",
        ["site.ellipse"] = "site.spacing",
        ["site.setback"] = "site.boundary.setback",
        ["site.setback_diameters"] = "site.boundary.setback",
        ["site.setback_tip_heights"] = "site.boundary.setback",
        ["built"] = "site.fixed",
        ["terrain"] = "site.terrain",
        ["other_types"] = "turbine_types",
        ["untyped_index"] = "turbine_types",
        ["rose"] = "wind",
        ["resource"] = "wind",
        ["shear"] = "wind.shear",
        ["turbulence"] = "wind.turbulence",
        ["turbulence_deviation"] = "wind.turbulence_deviation",
        ["money"] = "cost.currency",
        ["foundation"] = "cost.foundation",
    };

    public static string[] Between(Study a, Study b)
    {
        var (first, second) = (InputsOf(a), InputsOf(b));
        var changed = first
            .Keys.Union(second.Keys)
            .Where(key => !AreAlike(first.GetValueOrDefault(key), second.GetValueOrDefault(key)));
        return [.. changed.Select(key => Keys.GetValueOrDefault(key, key)).OfType<string>().Distinct()];
    }

    private static Dictionary<string, JsonElement> InputsOf(Study study) =>
        JsonElement
            .Parse(StudyCodec.Encode(study))
            .GetProperty("study")
            .EnumerateObject()
            .SelectMany(input =>
                input.Name switch
                {
                    "site" => input.Value.EnumerateObject().Select(each => ($"site.{each.Name}", each.Value)),
                    "parts" => input.Value.EnumerateObject().Select(each => (each.Name, each.Value)),
                    "constraints" => input.Value.EnumerateArray().Select(each => ($"{each.GetProperty("name")}", each)),
                    _ => [(input.Name, input.Value)],
                }
            )
            .ToLookup(input => input.Item1, input => input.Item2)
            .ToDictionary(input => input.Key, input => input.First());

    /// <summary>What one release leaves out, another stores as null. The file that a shape came from is no data.</summary>
    private static bool AreAlike(JsonElement a, JsonElement b) =>
        (a.ValueKind, b.ValueKind) switch
        {
            (JsonValueKind.Object, JsonValueKind.Object) => a.EnumerateObject()
                .Concat(b.EnumerateObject())
                .Select(each => each.Name)
                .Distinct()
                .All(name => name == "source" || AreAlike(At(a, name), At(b, name))),
            (JsonValueKind.Array, JsonValueKind.Array) => a.GetArrayLength() == b.GetArrayLength()
                && a.EnumerateArray().Zip(b.EnumerateArray(), AreAlike).All(isAlike => isAlike),
            _ => a.ToString() == b.ToString(),
        };

    private static JsonElement At(JsonElement map, string name) =>
        map.TryGetProperty(name, out var value) ? value : default;
}
