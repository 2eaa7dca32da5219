using WindIslands.Cluster.Checkpoints;
using WindIslands.Tests;

namespace WindIslands.Cluster.Tests;

/// <summary>Files that releases wrote or shipped. None is changed once released: a new format gets another.</summary>
internal static class Fixtures
{
    /// <summary>
    /// From <c>windislands run iea37-16 --seed 7 --generations 6 --islands 2 --set search.migration.interval=3</c>.
    /// </summary>
    public static byte[] CheckpointV1 { get; } = File.ReadAllBytes(PathOf("checkpoint-v1"));

    /// <summary>From the same command and then <c>resume --islands 3</c>. Format 2's is of release 1.1.0.</summary>
    public static byte[] CheckpointV3 { get; } = File.ReadAllBytes(PathOf("checkpoint-v3"));

    /// <summary>Reads a checkpoint that holds its study.</summary>
    public static Checkpoint Read(byte[] checkpoint) =>
        CheckpointFormat.Read(checkpoint, _ => throw new InvalidOperationException("It refers to a study file."));

    public static string PathOf(string name) =>
        Path.Combine(Repository.Root, "tests/WindIslands.Cluster.Tests/Fixtures", name);
}
