using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>
/// Islands at the end of one generation, after any migration that follows it, with the logs up to there. No migrant is
/// then under way, so the search can go on from it on any nodes. It holds the whole ring, or one node's stretch of it.
/// </summary>
/// <param name="States">Each island's <see cref="IslandCodec"/> bytes, in the ring's order.</param>
internal sealed record Snapshot(int Generation, byte[][] States, HistoryRow[] History, MigrationRow[] Migrations)
{
    /// <summary>True where the algorithm's own stop rule ends the run here.</summary>
    public bool IsStalled { get; init; }

    public static Snapshot First(Evolution evolution, int islands) =>
        new(
            0,
            [.. Enumerable.Range(0, islands).Select(island => IslandCodec.Encode(evolution.Initialise(island)))],
            [],
            []
        );

    /// <summary>What a node needs to start these islands.</summary>
    public Snapshot Part(int first, int count) => new(Generation, States[first..(first + count)], [], []);

    /// <summary>The later cut that the nodes' parts, in the ring's order, make up.</summary>
    public Snapshot Then(IReadOnlyList<Snapshot> parts, SearchSettings search)
    {
        var last = parts[0].Generation;
        var history = parts
            .SelectMany(part => part.History)
            .Where(row => row.Generation > Generation)
            .OrderBy(row => (row.Generation, row.Island));
        var migrations = parts
            .SelectMany(part => part.Migrations)
            .Where(row => row.Generation > Generation)
            .OrderBy(row => (row.Generation, row.To, row.From));
        return new(
            last,
            [.. parts.SelectMany(part => part.States)],
            [.. History.Concat(history).Where(row => Sampling.KeepsHistory(row.Generation, last, search.Islands))],
            [.. Migrations.Concat(migrations).Where(row => Sampling.KeepsMigrations(row.Generation, last, search))]
        );
    }
}
