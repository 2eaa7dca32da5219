using System.Text.RegularExpressions;
using WindIslands.Formats.NetCdf;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>Finds the parts of a windIO plant, from a whole system or from the file of any one part.</summary>
internal static partial class WindIoFile
{
    public const string SubstationsKey = "electrical_substations";

    /// <summary>The energy resource's name that every release writes, which marks a file as the product's.</summary>
    public const string OwnResourceName = "Flow cases at hub height";

    public static bool Recognises(InputFile file) => NetCdfFile.Recognises(file) || KeyPattern().IsMatch(file.HeadText);

    public static bool IsSystem(YamlValue document) => document.IsMap && document.Entries.ContainsKey("wind_farm");

    /// <summary>Whether a map is a farm, a site, a resource or a turbine on its own.</summary>
    public static bool IsPart(YamlValue map) =>
        map.Entries.Keys.Any(key => key is "layouts" or "boundaries" or "wind_resource" or "performance");

    /// <summary>Follows those of the keys that are there, so that the document may start at any level.</summary>
    public static YamlValue Descend(Source source, params string[] keys)
    {
        var value = source.Reading.Documents.Read(source.File);
        foreach (var key in keys)
            value = value.At(key) ?? value;
        return value;
    }

    /// <summary>The file's farms, of which there is at least one.</summary>
    public static IReadOnlyList<YamlValue> Farms(Source source)
    {
        var farms = Descend(source, "wind_farm").OneOrMany();
        return farms.Count > 0 ? farms : throw source.File.Fault("it lists no wind farm. Add one.");
    }

    /// <summary>The farm's layouts: a list in windIO 2, and a map of named ones in windIO 1.</summary>
    public static IReadOnlyList<YamlValue> Layouts(YamlValue farm) =>
        farm["layouts"] switch
        {
            null => [],
            { IsList: true } list => list.Items,
            var one when one["coordinates"] is not null => [one],
            var named => [.. named.Entries.Values],
        };

    /// <summary>The numbers of a variable, which is either bare or a map of <c>data</c> and <c>dims</c>.</summary>
    public static YamlValue Data(YamlValue variable) => variable.IsMap ? variable.Need("data") : variable;

    /// <summary>The values along a dimension, of which there is at least one.</summary>
    public static double[] Axis(YamlValue axis, ValueRange range)
    {
        var values = Data(axis).Tensor().Values;
        if (values.Length == 0 || !values.All(range.Contains))
            throw axis.Fault($"it is empty, or a value is out of range. Give numbers {range}.");
        return values;
    }

    /// <summary>A variable's value where that is the same throughout, else null.</summary>
    public static double? UniformValue(YamlValue variable) =>
        Data(variable).Tensor().Values.Distinct().ToList() is [var only] ? only : null;

    public static InputException Lacks(YamlValue value, string feature, string remedy) =>
        value.Fault($"WindIslands does not model {feature}. {remedy}");

    [GeneratedRegex(
        """(^|[\r\n])[ -]*["']?"""
            + "(wind_farm|layouts|boundaries|wind_resource|energy_resource|performance|polygons|wind_direction"
            + "|electrical_substations|electrical_collection_array)"
            + """["']? *:"""
    )]
    private static partial Regex KeyPattern();
}

/// <summary>A kind of data as it is read from windIO.</summary>
internal abstract class WindIoFormat : IFileFormat
{
    public string Name => "windIO";

    public bool Recognises(InputFile file) => WindIoFile.Recognises(file);
}
