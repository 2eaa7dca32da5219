using System.Numerics;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>
/// Keeps the history and the migration log bounded: when one is full, every second generation in it goes. What remains
/// depends on the last generation and its islands alone, so the logs are the same after faults and resuming.
/// </summary>
internal static class LogSampling
{
    private const int MostRows = 16_384;

    /// <summary>A log keeps this many generations even where so many islands take it past its rows.</summary>
    private const int FewestSamples = 4;

    private const int MostHistorySamples = 256;

    public static bool KeepsHistory(int generation, int lastGeneration, int islands) =>
        generation == 1 || generation % HistoryStep(lastGeneration, islands) == 0;

    public static int NextHistoryGeneration(int after, int islands)
    {
        var step = HistoryStep(after + 1, islands);
        return (after / step + 1) * step;
    }

    public static bool KeepsMigrations(int generation, int lastGeneration, int islands, MigrationSettings migration)
    {
        var sendersPerIsland = migration.Direction == MigrationDirection.Both ? 2 : 1;
        var rowsPerRound = islands * sendersPerIsland;
        var mostRounds = Math.Max(FewestSamples, MostRows / rowsPerRound);
        var round = generation / migration.Interval;
        var lastRound = lastGeneration / migration.Interval;
        return round % Step(lastRound, mostRounds) == 0;
    }

    private static int HistoryStep(int lastGeneration, int islands) =>
        Step(lastGeneration, mostSamples: Math.Clamp(MostRows / islands, FewestSamples, MostHistorySamples));

    /// <summary>The least power of two that leaves at most so many of the numbers from one to the last.</summary>
    private static int Step(int last, int mostSamples)
    {
        var leastStep = Math.Max(0, last - 1) / mostSamples + 1;
        return (int)BitOperations.RoundUpToPowerOf2((uint)leastStep);
    }
}
