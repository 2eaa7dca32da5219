using WindIslands.Cluster.Checkpoints;
using WindIslands.Engine.Studies;
using WindIslands.Farm;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Runs;

/// <summary>An earlier run's result folder, locked against other processes, and its latest sound checkpoint.</summary>
internal sealed class SavedRun : IDisposable
{
    private SavedRun(RunFolder folder, Checkpoint checkpoint) => (Folder, Checkpoint) = (folder, checkpoint);

    public RunFolder Folder { get; }

    public Checkpoint Checkpoint { get; private set; }

    public static bool IsIn(string path) => RunFolder.HoldsCheckpoint(path);

    public static SavedRun Open(string path, Action<string> warn)
    {
        var folder = RunFolder.Open(path);
        try
        {
            return new(folder, folder.Load(warn));
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>Makes a folder for a run that began elsewhere.</summary>
    public static SavedRun Create(string path, Checkpoint checkpoint) =>
        new(RunFolder.Create(path, checkpoint), checkpoint);

    /// <summary>The command line that continues the run in a folder.</summary>
    public static string ResumeCommand(string path) => ShellWords.Join(["windislands", "resume", path]);

    /// <summary>For a user who names both a study and a folder, and may have mixed two runs up.</summary>
    public void RefuseUnlessOf(Study study, ulong seed)
    {
        if (!ContentOf(study).SequenceEqual(ContentOf(Checkpoint.Study)))
            throw HoldsOtherRun("another study, or other settings");
        if (seed != Checkpoint.Seed)
            throw HoldsOtherRun($"another seed ({Checkpoint.Seed})");
    }

    public void Save(Checkpoint checkpoint)
    {
        Folder.Save(checkpoint);
        Checkpoint = checkpoint;
    }

    public void Dispose() => Folder.Dispose();

    /// <summary>Without the assumptions, which name files that may have been moved since.</summary>
    private static byte[] ContentOf(Study study) => StudyCodec.Encode(study with { Assumptions = [] });

    private InputException HoldsOtherRun(string difference) =>
        new(
            $"{Folder.Path} holds a run with {difference}: {Checkpoint.Command}. "
                + $"Choose another --out, or continue that run with '{ResumeCommand(Folder.Path)}'."
        );
}
