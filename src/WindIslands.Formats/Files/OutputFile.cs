using System.Text;

namespace WindIslands.Formats.Files;

/// <summary>A kind of file that the product writes. It never replaces a namesake that came from elsewhere.</summary>
/// <param name="Name">Its path within a folder.</param>
/// <param name="Mark">Text that every release has put into such a file, by which an earlier one is known.</param>
internal sealed record OutputFile(string Name, string Mark)
{
    public string PathIn(string folder) => Path.Combine(folder, Name);

    public bool ExistsIn(string folder) => Path.Exists(PathIn(folder));

    /// <summary>Whether the folder holds such a file that the product wrote.</summary>
    public bool IsOwnIn(string folder)
    {
        var file = new FileInfo(PathIn(folder));
        return file is { Exists: true, Length: > 0 } && File.ReadLines(file.FullName).Any(line => line.Contains(Mark));
    }

    public void RefuseIfForeignIn(string folder)
    {
        if (ExistsIn(folder) && !IsOwnIn(folder))
        {
            throw new InputException(
                $"{PathIn(folder)}: WindIslands did not write it, so it is never overwritten. "
                    + "Move it away, and try again."
            );
        }
    }

    public void Write(string folder, string text)
    {
        RefuseIfForeignIn(folder);
        WriteWhole(PathIn(folder), Encoding.UTF8.GetBytes(text));
    }

    /// <summary>Writes a file whole or not at all, so that a full disk or a kill leaves the earlier one.</summary>
    public static void WriteWhole(string path, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var draft = $"{path}.{Guid.NewGuid():N}.partial";
        try
        {
            File.WriteAllBytes(draft, bytes);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
