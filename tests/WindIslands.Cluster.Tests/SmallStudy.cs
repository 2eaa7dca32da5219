using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests;

/// <summary>The study of the checkpoint fixture: six turbines on a small circle.</summary>
internal static class SmallStudy
{
    public static byte[] Fixture { get; } =
        File.ReadAllBytes(Path.Combine(WindIslands.Tests.Repository.Root, "tests/WindIslands.Cluster.Tests/Fixtures/checkpoint-v1"));

    public static Study With(int islands, MigrationDirection direction, int interval)
    {
        var study = Checkpoints.CheckpointFormat.Read(Fixture).Study;
        return study with { Search = study.Search with { Islands = islands, Migration = new(direction, 0.2, interval) } };
    }
}
