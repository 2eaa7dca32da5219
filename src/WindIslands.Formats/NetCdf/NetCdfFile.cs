namespace WindIslands.Formats.NetCdf;

/// <summary>A NetCDF file of either generation.</summary>
internal static class NetCdfFile
{
    private const string Cdf5Signature = "CDF\x05";

    public static bool Recognises(InputFile file) =>
        Hdf5NetCdf.Recognises(file) || ClassicNetCdf.Recognises(file) || file.StartsWith(Cdf5Signature);

    public static NetCdfVariable[] Variables(InputFile file) =>
        ClassicNetCdf.Recognises(file) ? ClassicNetCdf.Variables(file)
        : Hdf5NetCdf.Recognises(file) ? Hdf5NetCdf.Variables(file)
        : throw file.Fault("it is NetCDF's CDF-5, which is not read. Convert it with 'nccopy -k nc4'.");
}
