using System.IO.Compression;
using System.Text;

namespace WindIslands.Formats.Coordinates;

/// <summary>The table of systems and datums, whose lines epsg-systems.py describes.</summary>
internal static class EpsgSystems
{
    // A UTM zone's code is its number plus one of these.
    public const int Wgs84UtmNorth = 32600;
    public const int Wgs84UtmSouth = 32700;

    private const int WebMercator = 3857;

    private static readonly byte[] Table = Unpacked();

    /// <summary>Null for a code that is not listed. Web Mercator also goes by two that EPSG never gave out.</summary>
    public static string? Definition(int code) =>
        LineWith($"\n{(code is 900913 or 102100 ? WebMercator : code)}\t")?.Definition;

    /// <summary>By EPSG's name or Esri's, however it is spaced.</summary>
    public static (string Key, string Definition)? Named(string name) =>
        Plain(name) is { Length: > 0 } plain ? LineWith($"|{plain}|") : null;

    /// <summary>A listed system as a PROJ string for metres. Null on an older datum, which such a string cannot name.</summary>
    public static string? TermsInMetres(CoordinateSystem system) =>
        system.HasCode && system.Datum == Datum.Modern
            ? LineWith($"\n{system.Name![CoordinateSystem.CodePrefix.Length..]}\t")?.Definition.Split(" +to_meter")[0]
            : null;

    public static string Plain(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

    private static (string Key, string Definition)? LineWith(string text)
    {
        var at = Table.AsSpan().IndexOf(Encoding.UTF8.GetBytes(text));
        if (at < 0)
            return null;
        var rest = Table.AsSpan(Table.AsSpan(..(at + 1)).LastIndexOf((byte)'\n') + 1);
        var cells = Encoding.UTF8.GetString(rest[..rest.IndexOf((byte)'\n')]).Split('\t');
        return (cells[0], cells[^1]);
    }

    private static byte[] Unpacked()
    {
        using var packed = typeof(EpsgSystems).Assembly.GetManifestResourceStream("epsg-systems")!;
        using var text = new GZipStream(packed, CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        text.CopyTo(bytes);
        return bytes.ToArray();
    }
}
