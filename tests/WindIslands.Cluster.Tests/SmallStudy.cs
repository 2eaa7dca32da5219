using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests;

/// <summary>
/// The study of the checkpoint fixture. A released fixture is never changed: a new format gets one beside it, which is the checkpoint of
/// <c>windislands run iea37-16 --seed 7 --generations 6 --islands 2 --set search.migration.interval=3</c>.
/// </summary>
internal static class SmallStudy
{
    public static byte[] Fixture { get; } =
        File.ReadAllBytes(
            Path.Combine(WindIslands.Tests.Repository.Root, "tests/WindIslands.Cluster.Tests/Fixtures/checkpoint-v1")
        );

    public static Study With(int islands, MigrationDirection direction, int interval)
    {
        var study = Checkpoints.CheckpointFormat.Read(Fixture).Study;
        return study with
        {
            Search = new(study.Search.Algorithm.With("offspring", 2), islands, new(direction, 0.2, interval)),
        };
    }
}
