using WindIslands.Cluster.Studies;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests;

/// <summary>The study of the checkpoint fixture, with few offspring so that its generations are quick.</summary>
internal static class SmallStudy
{
    private const double MigrantFraction = 0.2;

    public static PreparedStudy Prepare(int islands, MigrationDirection direction, int interval, ulong seed = 5)
    {
        var study = Fixtures.Read(Fixtures.CheckpointV1).Study;
        var algorithm = study.Search.Algorithm.With("offspring", 2);
        var search = new SearchSettings(algorithm, islands, new(direction, MigrantFraction, interval));
        return new(study with { Search = search }, seed);
    }
}
