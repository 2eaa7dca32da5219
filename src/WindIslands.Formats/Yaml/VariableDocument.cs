using WindIslands.Formats.NetCdf;

namespace WindIslands.Formats.Yaml;

/// <summary>
/// A NetCDF file as windIO includes it: a map of variables, each with <c>data</c>, <c>dims</c> and <c>attrs</c>.
/// </summary>
internal static class VariableDocument
{
    /// <summary>Each variable's data are read only when they are needed. One of text has none.</summary>
    public static YamlValue Read(InputFile file)
    {
        var root = new YamlLocation(file);
        var variables = NetCdfFile.Variables(file);
        return YamlValue.Map(
            root,
            [.. variables.Select(each => (each.Name, (YamlValue?)Of(each, root.Under(each.Name))))]
        );
    }

    private static YamlValue Of(NetCdfVariable variable, YamlLocation location)
    {
        var written = variable.Attributes.Select(each => (each.Name, (YamlValue?)Of(each, location)));
        var attributes = YamlValue.Map(location, [.. written]);
        var data = variable.ReadStored is null ? null : YamlValue.Deferred(location, () => DataOf(variable, location));
        var dims = YamlValue.List(location, [.. variable.Dimensions.Select(name => YamlValue.Scalar(location, name))]);
        var units = attributes["units"] is { IsScalar: true } text ? text : null;
        return YamlValue.Map(location, ("data", data), ("dims", dims), ("units", units), ("attrs", attributes));
    }

    private static YamlValue Of(NetCdfAttribute attribute, YamlLocation location) =>
        attribute.Text is { } text
            ? YamlValue.Scalar(location, text)
            : YamlValue.Numbers(location, new(attribute.Numbers, [attribute.Numbers.Length]));

    private static YamlValue DataOf(NetCdfVariable variable, YamlLocation location) =>
        Tensor.IsTooLarge(variable.Lengths)
            ? throw location.Fault($"{Limits.Passed("values", Limits.Values)}. Keep only the part round the site.")
            : YamlValue.Numbers(
                location,
                new(variable.ReadUnpacked(), Array.ConvertAll(variable.Lengths, length => (int)length))
            );
}
