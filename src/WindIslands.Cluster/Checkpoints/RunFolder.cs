using WindIslands.Farm;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>A result folder, locked against other processes, with the latest checkpoint and the one before.</summary>
internal sealed class RunFolder : IDisposable
{
    private const string Latest = "checkpoint";
    private const string Previous = "checkpoint.previous";
    private const string Draft = ".checkpoint.tmp";

    private readonly IDisposable _lock;

    /// <summary>Only a checkpoint that is known to be intact may take the place of the previous one.</summary>
    private bool _isLatestIntact;

    private RunFolder(string path)
    {
        Path = path;
        _lock = FolderLock.Acquire(path);
    }

    public string Path { get; }

    public static bool HoldsCheckpoint(string path) => Holds(path, Latest) || Holds(path, Previous);

    public static bool HoldsRun(string path) => HoldsCheckpoint(path) || Holds(path, "result.json");

    public static void RefuseIfHoldsRun(string path)
    {
        if (HoldsRun(path))
        {
            throw new InputException(
                $"{path} already holds a run. Choose another --out, or add --resume to continue it."
            );
        }
    }

    /// <summary>Starts a run in a folder that holds none. A new folder never exists without its checkpoint.</summary>
    public static RunFolder Create(string path, Checkpoint first)
    {
        void WriteFirst(string newFolder) => Write(System.IO.Path.Combine(newFolder, Latest), first);

        if (!Directory.Exists(path) && DurableWrites.TryCreateFolder(path, WriteFirst))
            return new(path) { _isLatestIntact = true };

        var existing = new RunFolder(path);
        try
        {
            RefuseIfHoldsRun(path);
            existing.Save(first);
            return existing;
        }
        catch
        {
            existing.Dispose();
            throw;
        }
    }

    public static RunFolder Open(string path)
    {
        if (!HoldsCheckpoint(path))
            throw new InputException($"{path} holds no checkpoint. Name the result folder of an earlier run.");
        return new(path);
    }

    /// <summary>The latest checkpoint that is intact.</summary>
    public Checkpoint Load(Action<string> warn)
    {
        if (TryRead(Latest, out var damage) is { } latest)
        {
            _isLatestIntact = true;
            return latest;
        }

        if (TryRead(Previous, out var earlierDamage) is { } previous)
        {
            warn($"{damage}. Falling back to the previous checkpoint, at generation {previous.Snapshot.Generation}.");
            return previous;
        }

        throw new InputException(
            $"{damage}, and {earlierDamage}. Restore a copy, or start the run again in another folder."
        );
    }

    /// <summary>Wherever this is interrupted, the folder still holds an intact checkpoint.</summary>
    public void Save(Checkpoint checkpoint)
    {
        try
        {
            Write(PathOf(Draft), checkpoint);
            if (_isLatestIntact && File.Exists(PathOf(Latest)))
                File.Replace(PathOf(Draft), PathOf(Latest), destinationBackupFileName: PathOf(Previous));
            else
                File.Move(PathOf(Draft), PathOf(Latest), overwrite: true);
            DurableWrites.FlushFolder(Path);
            _isLatestIntact = true;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(PathOf(Draft)))
                File.Delete(PathOf(Draft));
            var message = $"Could not write a checkpoint in {Path}: {fault.Message.TrimEnd('.')}.";
            if (HoldsCheckpoint(Path))
                message += $" The last good one is kept: make room, then run 'windislands resume {Path}'.";
            throw new IOException(message, fault);
        }
    }

    public void Dispose() => _lock.Dispose();

    private static void Write(string path, Checkpoint checkpoint) =>
        DurableWrites.WriteFile(path, file => CheckpointFormat.Write(file, checkpoint));

    private static bool Holds(string path, string name) => File.Exists(System.IO.Path.Combine(path, name));

    /// <param name="damage">Says why, where the result is null.</param>
    private Checkpoint? TryRead(string name, out string? damage)
    {
        var path = PathOf(name);
        if (!File.Exists(path))
        {
            damage = $"{path} is missing";
            return null;
        }

        try
        {
            damage = null;
            return CheckpointFormat.Read(File.ReadAllBytes(path));
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            damage = $"{path} is damaged ({fault.Message})";
            return null;
        }
    }

    private string PathOf(string name) => System.IO.Path.Combine(Path, name);
}
