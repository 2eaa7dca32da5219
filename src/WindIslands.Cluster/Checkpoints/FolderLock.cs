using WindIslands.Farm;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>Keeps other processes out of a folder. The system drops it however this process ends.</summary>
internal static class FolderLock
{
    /// <returns>The lock, which is held until it is disposed.</returns>
    public static IDisposable Acquire(string folder)
    {
        var path = Path.Combine(folder, ".lock");

        // Our lock file is empty. Another program's serves as a lock just as well, and must stay.
        var isForeign = new FileInfo(path) is { Exists: true, Length: > 0 };
        var cleanUp = isForeign ? FileOptions.None : FileOptions.DeleteOnClose;
        try
        {
            return new FileStream(
                path,
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                bufferSize: 0,
                cleanUp
            );
        }
        catch (IOException fault) when (File.Exists(path))
        {
            throw new InputException(
                $"{folder} is in use by another windislands process. Stop that one, or choose another folder.",
                fault
            );
        }
    }
}
