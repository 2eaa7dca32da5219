using WindIslands.Farm;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>
/// A result folder, locked against other processes, with the latest checkpoint, the one before, and a large study's
/// <see cref="StudyFile"/>.
/// </summary>
internal sealed class RunFolder : IDisposable
{
    public const string Latest = "checkpoint";
    private const string Previous = "checkpoint.previous";
    private const string Draft = ".checkpoint.tmp";

    private readonly IDisposable _lock;

    /// <summary>Only a checkpoint that is known to be intact may take the place of the previous one.</summary>
    private bool _isLatestIntact;

    /// <summary>Kept so that a study is encoded, hashed and written once, and not for every checkpoint.</summary>
    private (Study Study, StudyEntry Entry)? _stored;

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
        if (!Directory.Exists(path) && TryCreateNew(path, first) is { } created)
            return created;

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
            Write(PathOf(Draft), checkpoint, EntryFor(checkpoint.Study));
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
                message +=
                    " The last good one is kept: make room, and 'windislands resume' on this folder will recover the run.";
            throw new IOException(message, fault);
        }
    }

    public void Dispose() => _lock.Dispose();

    /// <returns>Null if another process made the folder meanwhile.</returns>
    private static RunFolder? TryCreateNew(string path, Checkpoint first)
    {
        (Study, StudyEntry)? stored = null;
        var isCreated = DurableWrites.TryCreateFolder(path, Fill);
        return isCreated ? new(path) { _isLatestIntact = true, _stored = stored } : null;

        void Fill(string newFolder)
        {
            var entry = StudyEntry.Store(first.Study, newFolder, System.IO.Path.Combine(newFolder, Draft));
            Write(System.IO.Path.Combine(newFolder, Latest), first, entry);
            stored = (first.Study, entry);
        }
    }

    private static void Write(string path, Checkpoint checkpoint, StudyEntry study) =>
        DurableWrites.WriteFile(path, file => CheckpointFormat.Write(file, checkpoint, study));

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
            return CheckpointFormat.Read(File.ReadAllBytes(path), ReadStudyFile);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            damage = $"{path} is damaged ({fault.Message})";
            return null;
        }
    }

    private Study ReadStudyFile(StudyFile file)
    {
        var study = StudyCodec.Decode(file.Read(Path));
        _stored = (study, new StudyEntry.Reference(file));
        return study;
    }

    /// <summary>Stores the study, unless that has been done and its file, if it has one, is still there.</summary>
    private StudyEntry EntryFor(Study study)
    {
        if (_stored is { } stored && ReferenceEquals(stored.Study, study) && !HasLostFile(stored.Entry))
            return stored.Entry;

        var entry = StudyEntry.Store(study, Path, PathOf(Draft));
        _stored = (study, entry);
        return entry;
    }

    private bool HasLostFile(StudyEntry entry) =>
        entry is StudyEntry.Reference reference && !File.Exists(reference.File.PathIn(Path));

    private string PathOf(string name) => System.IO.Path.Combine(Path, name);
}
