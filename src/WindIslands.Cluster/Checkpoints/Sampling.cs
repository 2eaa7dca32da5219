using System.Numerics;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>
/// Keeps the logs bounded: when one is full, every second row goes. What remains depends on the last generation alone, so
/// the logs are the same after faults and resuming.
/// </summary>
internal static class Sampling
{
    private const int MostRows = 16_384;

    public static bool KeepsHistory(int generation, int lastGeneration, int islands) =>
        generation == 1 || generation % HistoryStep(lastGeneration, islands) == 0;

    public static int NextHistoryGeneration(int after, int islands)
    {
        var step = HistoryStep(after + 1, islands);
        return (after / step + 1) * step;
    }

    public static bool KeepsMigrations(int generation, int lastGeneration, SearchSettings search)
    {
        var interval = search.Migration.Interval;
        var rowsPerRound = search.Islands * (search.Migration.Direction == MigrationDirection.Both ? 2 : 1);
        return generation / interval % Step(lastGeneration / interval, Math.Max(4, MostRows / rowsPerRound)) == 0;
    }

    private static int HistoryStep(int lastGeneration, int islands) =>
        Step(lastGeneration, Math.Clamp(MostRows / islands, 4, 256));

    /// <summary>The least power of two that leaves at most so many of the numbers from one to the last.</summary>
    private static int Step(int last, int most) =>
        (int)BitOperations.RoundUpToPowerOf2((uint)(Math.Max(0, last - 1) / most + 1));
}
