using WindIslands.Farm.Settings;
using WindIslands.Search.Islands;
using WindIslands.Search.Migration;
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

    /// <param name="study">The study.</param>
    /// <param name="generations">How many to run.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="disturbed">Runs jobs backwards, each in a new workspace, and sends every state and migrant through bytes.</param>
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
        var (workspace, migration) = (evolution.NewWorkspace(), study.Search.Migration);
        IslandState[] islands = [.. Enumerable.Range(0, study.Search.Islands).Select(evolution.Initialise)];
        for (var generation = 1; generation <= generations; generation++)
        {
            islands = Array.ConvertAll(islands, Advance);
            if (generation % migration.Interval == 0)
            {
                var migrants = Array.ConvertAll(islands, island =>
                    disturbed
                        ? IslandCodec.DecodeIndividuals(IslandCodec.Encode(evolution.Emigrants(island)))
                        : evolution.Emigrants(island)
                );
                islands = Array.ConvertAll(islands, island =>
                    Ring.Senders(island.Island, islands.Length, migration.Direction)
                        .Aggregate(island, (state, sender) => evolution.Immigrate(state, migrants[sender]).State)
                );
            }
            watch?.Invoke(islands);
        }
        return evolution.Archive(islands.SelectMany(island => island.Elites));

        IslandState Advance(IslandState island)
        {
            var next = evolution.Begin(disturbed ? IslandCodec.DecodeState(IslandCodec.Encode(island)) : island);
            foreach (var job in disturbed ? next.Jobs.Reverse() : next.Jobs)
                job(disturbed ? evolution.NewWorkspace() : workspace);
            return next.Finish();
        }
    }
}
