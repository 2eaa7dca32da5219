using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using WindIslands.Farm;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>A result folder, locked against other processes. It holds the latest checkpoint and the one before.</summary>
internal sealed class RunFolder : IDisposable
{
    private const string Latest = "checkpoint",
        Previous = "checkpoint.previous",
        Draft = ".checkpoint.tmp";

    private readonly FileStream _guard;
    private bool _isLatestSound;

    private RunFolder(string path)
    {
        Path = path;

        // Our lock file is empty. Another program's serves as a lock just as well, and must stay.
        var isForeign = new FileInfo(In(".lock")) is { Exists: true, Length: > 0 };
        var cleanUp = isForeign ? FileOptions.None : FileOptions.DeleteOnClose;
        try
        {
            // The operating system drops the lock when the process dies, however it dies.
            _guard = new(In(".lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, cleanUp);
        }
        catch (IOException fault) when (File.Exists(In(".lock")))
        {
            throw new InputException(
                $"{path} is in use by another windislands process. Stop that one, or choose another folder.",
                fault
            );
        }
    }

    public string Path { get; }

    public static bool HoldsCheckpoint(string path) => Holds(path, Latest) || Holds(path, Previous);

    public static bool HoldsRun(string path) => HoldsCheckpoint(path) || Holds(path, "result.json");

    public static void RefuseIfHoldsRun(string path)
    {
        if (HoldsRun(path))
            throw new InputException(
                $"{path} already holds a run. Choose another --out, or add --resume to continue it."
            );
    }

    /// <summary>Starts a run in a folder that holds none.</summary>
    public static RunFolder Create(string path, Checkpoint first)
    {
        RunFolder? folder = null;
        try
        {
            var isSaved = !Directory.Exists(path) && TryCreateWhole(path, first);
            folder = new(path) { _isLatestSound = isSaved };
            if (!isSaved)
            {
                RefuseIfHoldsRun(path);
                folder.Save(first);
            }

            return folder;
        }
        catch
        {
            folder?.Dispose();
            throw;
        }
    }

    public static RunFolder Open(string path) =>
        HoldsCheckpoint(path)
            ? new(path)
            : throw new InputException($"{path} holds no checkpoint. Name the result folder of an earlier run.");

    /// <summary>The latest checkpoint that is sound.</summary>
    public Checkpoint Load(Action<string> warn)
    {
        if (TryRead(Latest, out var damage) is { } latest)
        {
            _isLatestSound = true;
            return latest;
        }

        var previous = TryRead(Previous, out var earlierDamage)
            ?? throw new InputException(
                $"{damage}, and {earlierDamage}. Restore a copy, or start the run again in another folder."
            );
        warn($"{damage}. Falling back to the previous checkpoint, at generation {previous.Snapshot.Generation}.");
        return previous;
    }

    /// <summary>Whenever this is cut short, the folder still holds a sound checkpoint.</summary>
    public void Save(Checkpoint checkpoint)
    {
        try
        {
            WriteThrough(In(Draft), checkpoint);
            if (_isLatestSound && File.Exists(In(Latest)))
                File.Replace(In(Draft), In(Latest), In(Previous));
            else
                File.Move(In(Draft), In(Latest), overwrite: true);
            FlushEntries(Path);
            _isLatestSound = true;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(In(Draft)))
                File.Delete(In(Draft));
            var remedy = HoldsCheckpoint(Path)
                ? $" The last good one is kept: make room, then run 'windislands resume {Path}'."
                : "";
            throw new IOException(
                $"Could not write a checkpoint in {Path}: {fault.Message.TrimEnd('.')}.{remedy}",
                fault
            );
        }
    }

    public void Dispose() => _guard.Dispose();

    /// <summary>Makes the folder under another name first, so that it never exists without a checkpoint.</summary>
    /// <returns>False if another process made it meanwhile.</returns>
    private static bool TryCreateWhole(string path, Checkpoint first)
    {
        var target = new DirectoryInfo(System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path)));
        var draft = System.IO.Path.Combine(target.Parent!.FullName, $".windislands-{Guid.NewGuid():N}");
        try
        {
            Directory.CreateDirectory(draft);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"The folder {path} cannot be made in {target.Parent}. Choose an --out that can be written.",
                fault
            );
        }

        try
        {
            WriteThrough(System.IO.Path.Combine(draft, Latest), first);
            Directory.Move(draft, target.FullName);
            FlushEntries(target.Parent.FullName);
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

    private static void WriteThrough(string path, Checkpoint checkpoint)
    {
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        CheckpointFormat.Write(file, checkpoint);
        file.Flush(flushToDisk: true);
    }

    /// <summary>Makes a rename survive a power cut. .NET cannot open a folder, and Windows has no need to.</summary>
    private static void FlushEntries(string folder)
    {
        if (
            OperatingSystem.IsWindows()
            || OpenFolder(Encoding.UTF8.GetBytes(folder + '\0'), 0) is not (>= 0 and var descriptor)
        )
            return;
        using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        RandomAccess.FlushToDisk(handle);
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int OpenFolder(byte[] path, int flags);

    private static bool Holds(string path, string name) => File.Exists(System.IO.Path.Combine(path, name));

    private Checkpoint? TryRead(string name, out string damage)
    {
        try
        {
            damage = $"{In(name)} is missing";
            return File.Exists(In(name)) ? CheckpointFormat.Read(File.ReadAllBytes(In(name))) : null;
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            damage = $"{In(name)} is damaged ({fault.Message})";
            return null;
        }
    }

    private string In(string name) => System.IO.Path.Combine(Path, name);
}
