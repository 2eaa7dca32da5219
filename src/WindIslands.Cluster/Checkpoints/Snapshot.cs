using WindIslands.Search;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>
/// Islands at the end of one generation, after any migration that follows it, with the logs up to there. No migrant is
/// then under way, so the search can go on from it on any nodes. It holds the whole ring, or one node's part of it.
/// </summary>
/// <param name="States">Each island's encoded state, by number.</param>
internal sealed record Snapshot(int Generation, byte[][] States, HistoryRow[] History, MigrationRow[] Migrations)
{
    /// <summary>True where the algorithm's own stop rule ends the run here.</summary>
    public bool IsStalled { get; init; }

    public int Islands => States.Length;

    public static Snapshot First(Evolution evolution, int islands) =>
        Of(generation: 0, Enumerable.Range(0, islands).Select(evolution.Initialise));

    /// <summary>These states, with empty logs.</summary>
    public static Snapshot Of(int generation, IEnumerable<IslandState> states) =>
        new(generation, [.. states.Select(IslandCodec.Encode)], History: [], Migrations: []);

    /// <summary>Decodes one island at a time, so that a large ring need not be in memory at once.</summary>
    public IEnumerable<IslandState> DecodeStates(Evolution evolution) => States.Select(evolution.Codec.Decode);

    /// <summary>The whole ring with new islands added, and their settlers in the log.</summary>
    public Snapshot GrownTo(int islands, Evolution evolution)
    {
        var (ring, settlers) = evolution.Grow([.. DecodeStates(evolution)], islands);
        return Of(Generation, ring) with { History = History, Migrations = [.. Migrations, .. settlers] };
    }

    /// <summary>What a node needs to start these islands.</summary>
    public Snapshot Part(int first, int count) =>
        new(Generation, States[first..(first + count)], History: [], Migrations: []);

    /// <summary>Joins the nodes' parts, in their islands' order, into a later snapshot that continues these logs.</summary>
    public Snapshot Then(IReadOnlyList<Snapshot> parts, int islands, MigrationSettings migration)
    {
        var generation = parts[0].Generation;
        var newHistory = parts
            .SelectMany(part => part.History)
            .Where(row => row.Generation > Generation)
            .OrderBy(row => (row.Generation, row.Island));
        var newMigrations = parts
            .SelectMany(part => part.Migrations)
            .Where(row => row.Generation > Generation)
            .OrderBy(row => (row.Generation, row.To, row.From));

        var history = History
            .Concat(newHistory)
            .Where(row => LogSampling.KeepsHistory(row.Generation, generation, islands));
        var migrations = Migrations
            .Concat(newMigrations)
            .Where(row => LogSampling.KeepsMigrations(row.Generation, generation, islands, migration));
        return new(generation, [.. parts.SelectMany(part => part.States)], [.. history], [.. migrations]);
    }
}
