using System.Text.RegularExpressions;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>Finds the parts of a windIO plant, from a whole system or from the file of any one part.</summary>
internal static partial class WindIoFile
{
    public static bool Recognises(InputFile file) => NetCdfFile.Recognises(file) || KeyPattern().IsMatch(file.HeadText);

    public static bool IsSystem(Node document) => document.IsMap && document.Entries.ContainsKey("wind_farm");

    /// <summary>Follows those of the keys that are there, so that the document may start at any level.</summary>
    public static Node Descend(Source source, params string[] keys) =>
        keys.Aggregate(source.Reading.Documents.Read(source.File), (node, key) =>
            node.IsMap ? node[key] ?? node : node
        );

    /// <summary>The farm's layouts: a list in windIO 2, and a map of named ones in windIO 1.</summary>
    public static IReadOnlyList<Node> Layouts(Node farm) =>
        farm["layouts"] switch
        {
            null => [],
            { IsList: true } list => list.Items,
            var one when one["coordinates"] is not null => [one],
            var named => [.. named.Entries.Values],
        };

    /// <summary>The definition of the one turbine type that the farm's layout uses.</summary>
    public static Node? TurbineOf(Node farm)
    {
        if (farm["turbine_types"] is not { } types)
            return farm["turbines"];
        var used =
            Layouts(farm) is [var layout, ..] && layout["turbine_types"] is { } indices
                ? indices.Items.Select(i => i.Text)
                : types.Entries.Keys;
        return used.Distinct().ToList() is [var only]
            ? types.Need(only)
            : throw Lacks(types, "mixed turbine types", "Use one type.");
    }

    public static InputException Lacks(Node node, string feature, string remedy) =>
        node.Fault($"WindIslands does not model {feature}. {remedy}");

    [GeneratedRegex(
        @"(^|[\r\n])[ -]*[""']?(wind_farm|layouts|boundaries|wind_resource|energy_resource|performance|polygons|wind_direction)[""']? *:"
    )]
    private static partial Regex KeyPattern();
}
