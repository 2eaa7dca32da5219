using System.IO.Compression;

namespace WindIslands.Formats.Files;

/// <summary>A zip archive, read in memory and never unpacked to disk.</summary>
internal static class ZipArchiveFile
{
    private const string Signature = "PK\x03\x04";
    private const string FormatName = "a zip archive";
    private const string Remedy = "Keep only what the study needs.";

    public static bool Recognises(InputFile file) => file.StartsWith(Signature);

    /// <summary>The names of the members that end so. Refuses an archive beyond the limits.</summary>
    public static string[] NamesEndingIn(InputFile file, string ending)
    {
        var names = file.Decode(FormatName, () => Names(file));
        return [.. names.Where(name => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase))];
    }

    public static InputFile? Member(InputFile file, string name) => file.Decode(FormatName, () => Unpack(file, name));

    private static string[] Names(InputFile file)
    {
        if (file.Length > Limits.PackedBytes)
            throw file.Fault($"{Limits.PassedSize(Limits.PackedBytes)} for an archive. {Remedy}");
        using var zip = new ZipArchive(file.Open());
        if (zip.Entries.Count > Limits.ZipEntries)
            throw file.Fault($"{Limits.Passed("members", Limits.ZipEntries)}. {Remedy}");
        if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedBytes)
            throw file.Fault($"{Limits.PassedUnpackedSize(Limits.UnpackedBytes)}. {Remedy}");
        return [.. zip.Entries.Select(entry => entry.FullName).Where(name => !IsMacResourceFork(name))];
    }

    private static bool IsMacResourceFork(string name) =>
        Path.GetFileName(name).StartsWith("._", StringComparison.Ordinal);

    private static InputFile? Unpack(InputFile file, string name)
    {
        using var zip = new ZipArchive(file.Open());
        var entry = zip.Entries.FirstOrDefault(each => each.FullName.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (entry is null)
            return null;
        if (entry.Length > Limits.DocumentBytes)
            throw file.Fault($"{name}: {Limits.PassedUnpackedSize(Limits.DocumentBytes)}. {Remedy}");

        using var stream = entry.Open();
        var content = new byte[entry.Length];
        stream.ReadExactly(content);
        return InputFile.InMemory($"{file.Name} ({name})", content);
    }
}
