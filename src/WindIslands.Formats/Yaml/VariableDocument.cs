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
        var root = new Place(file);
        return YamlValue.Map(
            root,
            [.. NetCdfFile.Variables(file).Select(each => (each.Name, (YamlValue?)Of(each, root.Under(each.Name))))]
        );
    }

    private static YamlValue Of(NetCdfVariable variable, Place place)
    {
        var attributes = YamlValue.Map(
            place,
            [.. variable.Attributes.Select(each => (each.Name, (YamlValue?)Of(each, place)))]
        );
        return YamlValue.Map(
            place,
            ("data", variable.ReadStored is null ? null : YamlValue.Deferred(place, () => DataOf(variable, place))),
            (
                "dims",
                YamlValue.List(place, Array.ConvertAll(variable.Dimensions, name => YamlValue.Scalar(place, name)))
            ),
            ("units", attributes["units"] is { IsScalar: true } units ? units : null),
            ("attrs", attributes)
        );
    }

    private static YamlValue Of(NetCdfAttribute attribute, Place place) =>
        attribute.Text is { } text
            ? YamlValue.Scalar(place, text)
            : YamlValue.Numbers(place, new(attribute.Numbers, [attribute.Numbers.Length]));

    private static YamlValue DataOf(NetCdfVariable variable, Place place) =>
        Tensor.IsTooLarge(variable.Lengths)
            ? throw place.Fault($"{Limits.Passed("values", Limits.Values)}. Keep only the part round the site.")
            : YamlValue.Numbers(
                place,
                new(variable.ReadUnpacked(), Array.ConvertAll(variable.Lengths, length => (int)length))
            );
}
