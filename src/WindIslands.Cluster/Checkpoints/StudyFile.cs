using System.Security.Cryptography;
using WindIslands.Cluster.Studies;
using WindIslands.Farm;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>A large study's own file beside the checkpoints: a signature, then the study's JSON.</summary>
/// <param name="hash">The SHA-256 of the JSON, by which checkpoints refer to the file.</param>
internal sealed class StudyFile(byte[] hash)
{
    private const int HashBytesInName = 8;

    public ReadOnlySpan<byte> Hash => hash;

    private static ReadOnlySpan<byte> Signature => "WindIslands study\n"u8;

    /// <summary>When this returns, the file survives a power cut, so a checkpoint may refer to it.</summary>
    /// <param name="draft">The path at which it is written before it gets its name.</param>
    /// <exception cref="InputException">Something else has that name.</exception>
    public static StudyFile Write(byte[] json, string folder, string draft)
    {
        var studyFile = new StudyFile(SHA256.HashData(json));
        var path = studyFile.PathIn(folder);

        // One of our own is left where a run was killed before its first checkpoint.
        var isTaken = Path.Exists(path);
        if (isTaken && !IsOurs(path))
            throw new InputException($"{path} was not written by WindIslands, and is never overwritten. Move it away.");

        DurableWrites.WriteFile(draft, WriteContent);
        File.Move(draft, path, overwrite: isTaken);
        DurableWrites.FlushFolder(folder);
        return studyFile;

        void WriteContent(Stream file)
        {
            file.Write(Signature);
            file.Write(json);
        }
    }

    public string PathIn(string folder) =>
        Path.Combine(folder, $"checkpoint.study-{Convert.ToHexStringLower(Hash[..HashBytesInName])}");

    /// <returns>The study's JSON.</returns>
    /// <exception cref="InputException">The file is missing or damaged.</exception>
    public byte[] Read(string folder)
    {
        var path = PathIn(folder);
        if (!File.Exists(path))
            throw Unusable(path, "is missing");

        try
        {
            using var file = File.OpenRead(path);
            if (!ReadsSignature(file) || file.Length - file.Position > StudyLimit.MostBytes)
                throw Unusable(path, "is damaged (it is not a stored study)");

            var json = new byte[file.Length - file.Position];
            file.ReadExactly(json);
            if (!Hash.SequenceEqual(SHA256.HashData(json)))
                throw Unusable(path, "is damaged (its checksum is wrong)");
            return json;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Unusable(path, $"cannot be read ({fault.Message})", fault);
        }
    }

    private static bool IsOurs(string path)
    {
        if (!File.Exists(path))
            return false;
        using var file = File.OpenRead(path);
        return ReadsSignature(file);
    }

    private static bool ReadsSignature(Stream file)
    {
        Span<byte> start = stackalloc byte[Signature.Length];
        var length = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start[..length].SequenceEqual(Signature);
    }

    private static InputException Unusable(string path, string problem, Exception? cause = null) =>
        new(
            $"{path} {problem}. It holds the run's study, which the checkpoints need. "
                + "Restore a copy, or start the run again in another folder.",
            cause
        );
}

/// <summary>What a checkpoint's file holds of its study: all of a small one, or a reference to a large one.</summary>
internal abstract record StudyEntry
{
    /// <summary>So much costs next to nothing to write again with every checkpoint.</summary>
    public const int MostInlineBytes = 1_000_000;

    /// <summary>Encodes the study, and writes a large one to its file in the folder.</summary>
    /// <param name="draft">The path at which that file is written before it gets its name.</param>
    public static StudyEntry Store(Study study, string folder, string draft)
    {
        var json = StudyLimit.EncodeWithin(study);
        return json.Length <= MostInlineBytes ? new Inline(json) : new Reference(StudyFile.Write(json, folder, draft));
    }

    internal sealed record Inline(byte[] Json) : StudyEntry;

    internal sealed record Reference(StudyFile File) : StudyEntry;
}
