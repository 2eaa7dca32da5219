using WindIslands.Tests;

namespace WindIslands.Cluster.Tests;

/// <summary>Files that earlier releases wrote or shipped. None is ever changed: a new format gets another.</summary>
internal static class Fixtures
{
    /// <summary>
    /// From <c>windislands run iea37-16 --seed 7 --generations 6 --islands 2 --set search.migration.interval=3</c>.
    /// </summary>
    public static byte[] CheckpointV1 { get; } = File.ReadAllBytes(PathOf("checkpoint-v1"));

    public static string PathOf(string name) =>
        Path.Combine(Repository.Root, "tests/WindIslands.Cluster.Tests/Fixtures", name);
}
