namespace WindIslands.Formats.Yaml;

/// <summary>A variable as either generation of NetCDF stores it.</summary>
/// <param name="Stored">Its numbers, still packed.</param>
/// <param name="Dimensions">Their names.</param>
/// <param name="Attribute">The value of a numeric attribute, or null.</param>
/// <param name="Units">Null where it names none.</param>
internal sealed record NetCdfVariable(
    Tensor Stored,
    string[] Dimensions,
    Func<string, double?> Attribute,
    string? Units
)
{
    /// <summary>NetCDF's default fill value, 9.97e36, marks a gap.</summary>
    private const double LeastDefaultFill = 1e36;

    public static void CheckSize(IEnumerable<double> lengths, Place place)
    {
        if (Tensor.IsTooLarge(lengths))
            throw place.Fault($"{Limits.Passed("values", Limits.Values)}. Keep one place and height.");
    }

    /// <summary>With its scale and offset applied, and its gaps as NaN.</summary>
    public YamlValue Unpacked(Place place)
    {
        var scale = Attribute("scale_factor") ?? 1;
        var offset = Attribute("add_offset") ?? 0;
        var fill = Attribute("_FillValue");
        var missing = Attribute("missing_value");
        var values = Array.ConvertAll(Stored.Values, value => IsGap(value) ? double.NaN : value * scale + offset);
        return YamlValue.Map(
            place,
            ("data", YamlValue.Numbers(place, Stored with { Values = values })),
            ("dims", YamlValue.List(place, Array.ConvertAll(Dimensions, name => YamlValue.Scalar(place, name)))),
            ("units", Units is null ? null : YamlValue.Scalar(place, Units))
        );

        bool IsGap(double value) => value == fill || value == missing || value > LeastDefaultFill;
    }
}
