using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Studies;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Studies;
using WindIslands.Tests;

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

    /// <summary>
    /// Four turbines and six layouts to an island, on a square, so that preparing and searching cost next to nothing.
    /// </summary>
    public static PreparedStudy Tiny(int islands, MigrationDirection direction, int interval)
    {
        var algorithm = ModelConfig.Of("spea-es").With("parents", 3).With("offspring", 6).With("tournament", 2);
        var square = Shape.Polygon(Farms.At((0, 0), (900, 0), (900, 900), (0, 900)));
        var study = new Study
        {
            Name = "tiny",
            Site = new([square], Setback: 0, Exclusions: [], Spacing: 200, Grid: null, Neighbours: []),
            Turbine = Farms.ConstantThrust,
            Wind = Farms.Wind(new Random(1), directions: 8, speeds: 1),
            Wake = ModelConfig.Of("gaussian"),
            Turbines = new(4, 4),
            Search = new(algorithm, islands, new(direction, MigrantFraction, interval)),
        };
        return new(study, seed: 5);
    }

    public static PreparedStudy GrowingAs(this PreparedStudy prepared, string islands) =>
        new(prepared.Study.WithIslands(IslandSchedule.Parse(islands)), prepared.Seed);

    public static PreparedStudy FollowingCores(this PreparedStudy prepared) =>
        new(prepared.Study with { Search = prepared.Study.Search with { MayFollowCores = true } }, prepared.Seed);

    /// <summary>Limits under which islands follow the cores, but whose time never runs out.</summary>
    public static RunLimits TimedUpTo(int generations) => new(generations, Seconds: 1e6, IsExact: false);

    /// <summary>The default algorithm, whose jobs can run on any node. One turbine keeps them short.</summary>
    public static PreparedStudy WithPortableJobs(int islands, int offspring)
    {
        var study = Tiny(islands, MigrationDirection.Forward, interval: 4).Study;
        var algorithm = ModelConfig.Of("memetic").With("offspring", offspring);
        return new(study with { Turbines = new(1, 1), Search = study.Search with { Algorithm = algorithm } }, seed: 5);
    }
}
