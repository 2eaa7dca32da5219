using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using WindIslands.Farm;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>Writes that survive a power cut.</summary>
internal static class DurableWrites
{
    /// <summary>O_RDONLY of open(2).</summary>
    private const int ReadOnly = 0;

    public static void WriteFile(string path, Action<Stream> write)
    {
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        write(file);
        file.Flush(flushToDisk: true);
    }

    /// <summary>Makes the renames in a folder last. .NET cannot open a folder, and Windows has no need to.</summary>
    public static void FlushFolder(string path)
    {
        if (OperatingSystem.IsWindows())
            return;

        var descriptor = Open(Encoding.UTF8.GetBytes(path + '\0'), ReadOnly);
        if (descriptor < 0)
            return;

        using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        RandomAccess.FlushToDisk(handle);
    }

    /// <summary>Fills a folder under another name and then renames it, so that it never exists half made.</summary>
    /// <param name="fill">Gets the folder's temporary path.</param>
    /// <returns>False if another process made the folder meanwhile.</returns>
    public static bool TryCreateFolder(string path, Action<string> fill)
    {
        var target = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var parent = Path.GetDirectoryName(target)!;
        var draft = Path.Combine(parent, $".windislands-{Guid.NewGuid():N}");
        try
        {
            Directory.CreateDirectory(draft);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"The folder {path} cannot be made in {parent}. Choose an --out that can be written.",
                fault
            );
        }

        try
        {
            fill(draft);
            Directory.Move(draft, target);
            FlushFolder(parent);
            return true;
        }
        catch (IOException) when (Directory.Exists(path))
        {
            return false;
        }
        finally
        {
            if (Directory.Exists(draft))
                Directory.Delete(draft, recursive: true);
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
