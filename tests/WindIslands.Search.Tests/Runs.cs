using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Islands;
using WindIslands.Search.Migration;
using WindIslands.Search.Populations;
using WindIslands.Search.Storage;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

/// <summary>Runs the search with no actors.</summary>
internal static class Runs
{
    public static Study Small(string algorithm = "memetic") =>
        new()
        {
            Name = "small",
            Site = Farms.Awkward,
            Turbine = Farms.Tabulated,
            Wind = Farms.Wind(new Random(3), 6, 4),
            Wake = ModelConfig.Of("gaussian"),
            Turbines = new(12, 12),
            Search = new(
                ModelConfig.Of(algorithm, ("population", 20), ("offspring", algorithm == "memetic" ? 2 : 30)),
                2,
                new(MigrationDirection.Forward, 0.2, 3)
            ),
        };

    /// <summary>A study of <see cref="PermitRules"/>, with the room and the turbines for two regions.</summary>
    public static Study InRegions(Study study) =>
        study with
        {
            Site = study.Site with
            {
                Boundary =
                [
                    Shape.Polygon([
                        .. Enumerable
                            .Range(0, 8)
                            .Select(corner => PermitRules.Centre + Point.AtBearing(45 * corner) * 2300),
                    ]),
                ],
            },
            Turbines = new(20, 20),
            Search = study.Search with { Algorithm = ModelConfig.Of("memetic", ("regions", 2)), Islands = 1 },
        };

    /// <summary>The archive after a search's first anneal by regions, which must have found a better layout.</summary>
    public static Individual[] AfterRegionalAnneal(Study study)
    {
        List<double> energies = [];
        var archive = Archive(study, generations: 7, disturbed: true, watch: islands =>
            energies.Add(islands[0].Best().Score.EnergyMwh)
        );
        Assert.True(energies[^1] > energies[0]);
        return archive;
    }

    /// <param name="disturbed">
    /// Runs jobs backwards, each in a new workspace, and sends the study, every state and every migrant through bytes.
    /// </param>
    /// <param name="watch">Sees the islands after each generation.</param>
    public static Individual[] Archive(
        Study study,
        int generations,
        ulong seed = 1,
        bool disturbed = false,
        Action<IslandState[]> watch = null
    )
    {
        var evolution = new Evolution(disturbed ? StudyCodec.Decode(StudyCodec.Encode(study)) : study, seed);
        return Archive(evolution, study.Search, generations, disturbed, watch);
    }

    public static Individual[] Archive(
        Evolution evolution,
        SearchSettings search,
        int generations,
        bool disturbed = false,
        Action<IslandState[]> watch = null
    )
    {
        var workspace = evolution.NewWorkspace();
        IslandState[] islands = [.. Enumerable.Range(0, search.Islands).Select(evolution.Initialise)];
        for (var generation = 1; generation <= generations; generation++)
        {
            if (search.Schedule().From(generation - 1) is var count && count > islands.Length)
                islands = evolution.Grow(islands, count).Ring;
            islands = Array.ConvertAll(islands, Advance);
            if (generation % search.Migration.Interval == 0)
            {
                var migrants = Array.ConvertAll(islands, Emigrants);
                islands = Array.ConvertAll(islands, island => Receive(island, migrants));
            }
            watch?.Invoke(islands);
        }
        return evolution.Archive(islands.SelectMany(island => island.Elites));

        IslandState Advance(IslandState island)
        {
            var next = evolution.Begin(disturbed ? evolution.Codec.Decode(IslandCodec.Encode(island)) : island);
            return next.Finish(
                disturbed
                    ? [.. next.Jobs.Reverse().Select(RunElsewhere).Reverse()]
                    : [.. next.Jobs.Select(job => job.Run(workspace))]
            );
        }

        object RunElsewhere(IJob<object> job) =>
            job is IPortableJob<IWritable> portable
                ? JobCodec.DecodeResult(
                    portable,
                    evolution.JobCodec.Serve(JobCodec.Encode(portable), evolution.NewWorkspace())
                )
                : job.Run(evolution.NewWorkspace());

        Individual[] Emigrants(IslandState island)
        {
            var emigrants = evolution.Emigrants(island);
            return disturbed ? IndividualCodec.Decode(IndividualCodec.Encode(emigrants)) : emigrants;
        }

        IslandState Receive(IslandState island, Individual[][] migrants)
        {
            var senders = Ring.Senders(island.Seat, search.Migration.Direction);
            return senders.Aggregate(island, (state, sender) => evolution.Immigrate(state, migrants[sender]).State);
        }
    }
}
