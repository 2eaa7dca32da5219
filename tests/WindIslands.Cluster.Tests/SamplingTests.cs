using WindIslands.Cluster.Checkpoints;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests;

public sealed class SamplingTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(256)]
    public void Logs_stay_bounded_and_do_not_depend_on_where_the_cuts_fell(int islands)
    {
        var search = SearchSettings.Default with { Islands = islands };
        var (few, many) = (Run(search, 300_000, 100_000), Run(search, 300_000, 7_919));
        Assert.Equal(few.History, many.History);
        Assert.Equal(few.Migrations, many.Migrations);
        Assert.InRange(few.History.Length, 32 * islands, 17_000);
        Assert.InRange(few.Migrations.Length, 8_000, 17_000);
    }

    [Fact]
    public void Islands_stop_at_every_generation_that_the_history_keeps()
    {
        for (var generation = 1; generation < 20_000; generation++)
            Assert.Equal(
                Sampling.KeepsHistory(generation, generation, 8),
                Sampling.NextHistoryGeneration(generation - 1, 8) == generation
            );
    }

    private static Snapshot Run(SearchSettings search, int generations, int cutEvery)
    {
        var (cut, islands) = (new Snapshot(0, [], [], []), Enumerable.Range(0, search.Islands));
        while (cut.Generation < generations)
        {
            var span = Enumerable.Range(cut.Generation + 1, Math.Min(cutEvery, generations - cut.Generation));
            var history =
                from g in span
                where Sampling.KeepsHistory(g, g, search.Islands)
                from island in islands
                select new HistoryRow(g, island, g, null, null, 0);
            var migrations =
                from g in span
                where g % search.Migration.Interval == 0 && Sampling.KeepsMigrations(g, g, search)
                from island in islands
                select new MigrationRow(g, 0, island, 1, 1, false);
            cut = cut.Then([new(span.Last(), [], [.. history], [.. migrations])], search);
        }

        return cut;
    }
}
