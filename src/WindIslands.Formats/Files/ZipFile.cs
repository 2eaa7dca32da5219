using System.IO.Compression;

namespace WindIslands.Formats.Files;

/// <summary>A zip archive, read in memory and never unpacked to disk.</summary>
internal static class ZipFile
{
    public static bool Recognises(InputFile file) => file.StartsWith("PK\x03\x04");

    /// <summary>Its members' names, without the resource forks that macOS adds. Refuses an archive beyond the limits.</summary>
    public static string[] Names(InputFile file) => file.Decode("a zip archive", () =>
        {
            if (file.Length > Limits.UnpackedBytes / 4)
                throw file.Fault(
                    $"{Limits.Passed("MB", Limits.UnpackedBytes / 4 >> 20)} for an archive. Keep only what the study needs."
                );
            using var zip = new ZipArchive(file.Open());
            if (zip.Entries.Count > Limits.ZipEntries)
                throw file.Fault($"{Limits.Passed("members", Limits.ZipEntries)}. Keep only what the study needs.");
            if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedBytes)
                throw file.Fault(
                    $"{Limits.Passed("MB when unpacked", Limits.UnpackedBytes >> 20)}. Keep only what the study needs."
                );
            return zip
                .Entries.Select(entry => entry.FullName)
                .Where(name => !Path.GetFileName(name).StartsWith("._", StringComparison.Ordinal))
                .ToArray();
        });

    public static string[] Named(InputFile file, string extension) =>
        [.. Names(file).Where(name => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase))];

    public static InputFile? Member(InputFile file, string name) => file.Decode("a zip archive", () =>
        {
            using var zip = new ZipArchive(file.Open());
            if (
                zip.Entries.FirstOrDefault(entry => entry.FullName.Equals(name, StringComparison.OrdinalIgnoreCase))
                is not { } entry
            )
                return null;
            if (entry.Length > Limits.DocumentBytes)
                throw file.Fault(
                    $"{name}: {Limits.Passed("MB when unpacked", Limits.DocumentBytes >> 20)}. Keep only what the study needs."
                );
            using var stream = entry.Open();
            var content = new byte[entry.Length];
            stream.ReadExactly(content);
            return InputFile.InMemory($"{file.Name} ({name})", content);
        });
}
