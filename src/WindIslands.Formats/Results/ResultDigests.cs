using System.Security.Cryptography;
using System.Text;

namespace WindIslands.Formats.Results;

/// <summary>
/// The SHA-256 of each result file as it was written, in the format of sha256sum. Losing this record loses nothing else:
/// a file that is not in it counts as edited.
/// </summary>
internal sealed class ResultDigests(string folder)
{
    private const string FileName = "checkpoint.digests";
    private const string Separator = "  ";

    private readonly string _path = Path.Combine(folder, FileName);

    public static string Of(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <returns>Null if there is no such file.</returns>
    public static string? OfFile(string path)
    {
        if (!File.Exists(path))
            return null;
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    /// <summary>False for the files of releases before 2.0.0, which kept no record.</summary>
    public bool Know(string name) => Lines().Any(line => IsOf(name, line));

    /// <summary>Whether the file is there, and as it was written.</summary>
    public bool Match(string name) =>
        OfFile(Path.Combine(folder, name)) is { } digest && Lines().Contains(Line(name, digest));

    public void Add(string name, string digest)
    {
        Directory.CreateDirectory(Path.GetFullPath(folder));
        File.AppendAllText(_path, Line(name, digest) + '\n');
    }

    /// <summary>Forgets the file's other digests.</summary>
    public void Set(string name, string digest)
    {
        var lines = Lines().Where(line => !IsOf(name, line)).Append(Line(name, digest));
        OutputFile.WriteWhole(_path, Encoding.UTF8.GetBytes(string.Join('\n', lines) + '\n'));
    }

    private static string Line(string name, string digest) => $"{digest}{Separator}{name.Replace('\\', '/')}";

    private static bool IsOf(string name, string line) => line.EndsWith(Line(name, ""), StringComparison.Ordinal);

    private string[] Lines() => File.Exists(_path) ? File.ReadAllLines(_path) : [];
}
