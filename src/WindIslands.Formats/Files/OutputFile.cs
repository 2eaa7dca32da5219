using System.Text;

namespace WindIslands.Formats.Files;

/// <summary>Writes a file whole or not at all, so that a full disk or a kill leaves the earlier one.</summary>
internal static class OutputFile
{
    public static void Write(string folder, string name, string text) => Write(folder, name, Encoding.UTF8.GetBytes(text));

    public static void Write(string folder, string name, byte[] bytes)
    {
        Directory.CreateDirectory(folder);
        var path = Path.Combine(folder, name);
        var partial = path + ".partial";
        try
        {
            File.WriteAllBytes(partial, bytes);
            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
