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
        return YamlValue.Map(
            root,
            [.. NetCdfFile.Variables(file).Select(each => (each.Name, (YamlValue?)Of(each, root.Under(each.Name))))]
        );
    }

    private static YamlValue Of(NetCdfVariable variable, YamlLocation location)
    {
        var attributes = YamlValue.Map(
            location,
            [.. variable.Attributes.Select(each => (each.Name, (YamlValue?)Of(each, location)))]
        );
        return YamlValue.Map(
            location,
            (
                "data",
                variable.ReadStored is null ? null : YamlValue.Deferred(location, () => DataOf(variable, location))
            ),
            (
                "dims",
                YamlValue.List(
                    location,
                    Array.ConvertAll(variable.Dimensions, name => YamlValue.Scalar(location, name))
                )
            ),
            ("units", attributes["units"] is { IsScalar: true } units ? units : null),
            ("attrs", attributes)
        );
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
