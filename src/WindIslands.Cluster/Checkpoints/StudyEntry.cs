using WindIslands.Cluster.Studies;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Checkpoints;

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
