using WindIslands.Cluster.Checkpoints;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests;

public sealed class LogSamplingTests
{
    private const int LongRun = 300_000;

    [Theory]
    [InlineData(8)]
    [InlineData(256)]
    public void Logs_stay_bounded_and_do_not_depend_on_where_the_snapshots_fell(int islands)
    {
        var search = SearchSettings.Default with { Islands = islands };

        var few = LastSnapshot(search, snapshotInterval: 100_000);
        var many = LastSnapshot(search, snapshotInterval: 7_919);

        Assert.Equal(few.History, many.History);
        Assert.Equal(few.Migrations, many.Migrations);
        Assert.InRange(few.History.Length, 32 * islands, 17_000);
        Assert.InRange(few.Migrations.Length, 8_000, 17_000);
    }

    [Fact]
    public void Islands_stop_at_every_generation_that_the_history_keeps()
    {
        for (var generation = 1; generation < 20_000; generation++)
        {
            var isKept = LogSampling.KeepsHistory(generation, lastGeneration: generation, islands: 8);
            var nextStop = LogSampling.NextHistoryGeneration(after: generation - 1, islands: 8);
            Assert.Equal(isKept, nextStop == generation);
        }
    }

    private static Snapshot LastSnapshot(SearchSettings search, int snapshotInterval)
    {
        var snapshot = new Snapshot(Generation: 0, States: [], History: [], Migrations: []);
        foreach (var generations in Enumerable.Range(1, LongRun).Chunk(snapshotInterval))
            snapshot = snapshot.Then([LogsOf(generations, search)], search.Islands, search.Migration);
        return snapshot;
    }

    /// <summary>What the islands log in these generations, with no states.</summary>
    private static Snapshot LogsOf(int[] generations, SearchSettings search)
    {
        var islands = Enumerable.Range(0, search.Islands);
        var history =
            from generation in generations
            where LogSampling.KeepsHistory(generation, lastGeneration: generation, search.Islands)
            from island in islands
            select new HistoryRow(
                generation,
                island,
                Evaluations: generation,
                BestAepMwh: null,
                BestObjective: null,
                DiversityMetres: 0
            );
        var migrations =
            from generation in generations
            where generation % search.Migration.Interval == 0
            where LogSampling.KeepsMigrations(generation, lastGeneration: generation, search.Islands, search.Migration)
            from island in islands
            select new MigrationRow(generation, From: 0, To: island, Sent: 1, Accepted: 1, Improved: false);
        return new(generations[^1], States: [], [.. history], [.. migrations]);
    }
}
