namespace WindIslands.Formats.NetCdf;

/// <summary>Either text or numbers.</summary>
internal sealed record NetCdfAttribute(string Name, string? Text, double[] Numbers);

/// <summary>A variable as either generation of NetCDF stores it.</summary>
/// <param name="Dimensions">Their names.</param>
/// <param name="Lengths">In doubles, whose product cannot overflow.</param>
/// <param name="ReadStored">Its numbers, still packed. Null for a variable of text.</param>
internal sealed record NetCdfVariable(
    string Name,
    string[] Dimensions,
    double[] Lengths,
    NetCdfAttribute[] Attributes,
    Func<double[]>? ReadStored
)
{
    /// <summary>NetCDF's default fill value, 9.97e36, marks a gap.</summary>
    private const double LeastDefaultFill = 1e36;

    /// <summary>With its scale and offset applied, and its gaps as NaN (CF conventions, 2.5.1 and 8.1).</summary>
    public double[] ReadUnpacked()
    {
        var scale = NumbersOf("scale_factor").FirstOrDefault(1);
        var offset = NumbersOf("add_offset").FirstOrDefault();

        // A code such as -999.9 may be written in double precision beside data in single.
        double[] codes = [.. NumbersOf("_FillValue"), .. NumbersOf("missing_value")];
        double[] gaps = [.. codes, .. codes.Select(code => (double)(float)code)];
        return Array.ConvertAll(ReadStored!(), value =>
            gaps.Contains(value) || value > LeastDefaultFill ? double.NaN : value * scale + offset
        );
    }

    private double[] NumbersOf(string name) => Array.Find(Attributes, each => each.Name == name)?.Numbers ?? [];
}
