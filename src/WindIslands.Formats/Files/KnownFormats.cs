using System.Text.RegularExpressions;

namespace WindIslands.Formats.Files;

/// <summary>Names the format of a file that could not be read, so that the message does not blame its header.</summary>
internal static partial class KnownFormats
{
    private static readonly (string Signature, string Name)[] Binary =
    [
        ("\u00D0\u00CF\u0011\u00E0", "an old Excel workbook (.xls), or another old Office file"),
        ("%PDF", "a PDF"),
        ("GRIB", "GRIB"),
        ("CDF", "NetCDF"),
        ("\u0089HDF", "NetCDF or HDF5"),
        ("SQLite format 3", "a GeoPackage or another SQLite database"),
        ("II*\0", "a TIFF or GeoTIFF raster"),
        ("MM\0*", "a TIFF or GeoTIFF raster"),
        ("\u0089PNG", "a picture"),
        ("\u00FF\u00D8\u00FF", "a picture"),
        ("PAR1", "Parquet"),
        ("MATLAB ", "a MATLAB file"),
        ("\u0093NUMPY", "a NumPy array"),
        ("AC10", "an AutoCAD drawing (.dwg)"),
        ("\0\0'\n", "a shapefile"),
        ("7z\u00BC\u00AF", "a 7-Zip archive"),
        ("Rar!", "a RAR archive"),
        ("BZh", "packed with bzip2"),
        ("\u00FD7zXZ", "packed with xz"),
        ("version https://git-lfs", "a Git LFS pointer, and not the file itself"),
    ];

    private static readonly Dictionary<string, string> ByExtension = new()
    {
        [".rld"] = "an NRG logger's raw file",
        [".rwd"] = "an NRG logger's raw file",
        [".windog"] = "a Windographer workbook",
        [".ods"] = "an OpenDocument spreadsheet",
        [".xlsb"] = "a binary Excel workbook",
        [".docx"] = "a Word document",
        [".wwh"] = "a WAsP workspace",
        [".wtg"] = "a WAsP turbine",
        [".map"] = "a WAsP map",
        [".tab"] = "a WAsP .tab or a MapInfo table",
        [".lib"] = "a WAsP .lib",
        [".wrg"] = "a resource grid",
        [".rsf"] = "a resource file",
        [".kmz"] = "KML",
    };

    /// <summary>As it stands in "it is …", or null.</summary>
    public static string? NameOf(InputFile file)
    {
        if (Array.Find(Binary, format => file.StartsWith(format.Signature)).Name is { } binary)
            return binary;
        if (ByExtension.TryGetValue(Path.GetExtension(file.Name).ToLowerInvariant(), out var named))
            return $"named as {named}";
        if (ZipArchiveFile.Recognises(file))
            return "a zip archive";
        return file.IsText
            ? NameOfText(file.HeadText, file.Name)
            : "binary, or text with zero bytes (save it as UTF-8)";
    }

    private static string? NameOfText(string text, string name) =>
        text switch
        {
            ['<', ..] when text.Contains("<html", StringComparison.OrdinalIgnoreCase) => "a web page",
            ['<', ..] when text.Contains("<kml") => "KML",
            ['<', ..] when text.Contains("<gpx") => "GPX",
            ['<', ..] => "XML",
            ['{', ..] => text.Contains("\"coordinates\"") ? "GeoJSON" : "JSON",
            _ when DxfPattern().IsMatch(text) => "a DXF drawing",
            _ when RasterPattern().IsMatch(text) => "an ESRI or Surfer raster",
            _ when Path.GetExtension(name).ToLowerInvariant() is ".yaml" or ".yml" => "YAML of another kind",
            _ => null,
        };

    [GeneratedRegex(@"^(999\s[^\n]*\n[^\n]*\n\s*)?0\s+SECTION\s")]
    private static partial Regex DxfPattern();

    [GeneratedRegex(@"^(ncols\s|DSAA\s)", RegexOptions.IgnoreCase)]
    private static partial Regex RasterPattern();
}
