using WindIslands.Search.Studies;

namespace WindIslands.Search.Migration;

/// <summary>Who sends migrants to whom.</summary>
internal static class Ring
{
    /// <summary>Rising, and without the island itself.</summary>
    public static int[] Senders(int island, int islands, MigrationDirection direction)
    {
        int[] steps = direction switch
        {
            MigrationDirection.Forward => [-1],
            MigrationDirection.Both => [-1, 1],
            _ => [],
        };
        var reached = steps.Select(step => (island + step + islands) % islands);
        return [.. reached.Where(other => other != island).Distinct().Order()];
    }
}
