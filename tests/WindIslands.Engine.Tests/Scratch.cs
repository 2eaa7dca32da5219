namespace WindIslands.Engine.Tests;

/// <summary>A temporary folder, deleted with all that a test wrote.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("windislands-").FullName;

    public string PathOf(string relativePath) => Path.Combine(Folder, relativePath);

    public string Read(string relativePath) => File.ReadAllText(PathOf(relativePath));

    /// <returns>The file's full path.</returns>
    public string Write(string relativePath, string text)
    {
        File.WriteAllText(PathOf(relativePath), text);
        return PathOf(relativePath);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
