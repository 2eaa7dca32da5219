using WindIslands.Search.Studies;

namespace WindIslands.Search.Migration;

/// <summary>Who sends migrants to whom. Both lists are rising, and never hold the island itself.</summary>
internal static class Ring
{
    public static int[] Receivers(int island, int islands, MigrationDirection direction) =>
        Neighbours(island, islands, direction, 1);

    public static int[] Senders(int island, int islands, MigrationDirection direction) =>
        Neighbours(island, islands, direction, -1);

    private static int[] Neighbours(int island, int islands, MigrationDirection direction, int forward)
    {
        int[] steps = direction switch
        {
            MigrationDirection.Forward => [forward],
            MigrationDirection.Both => [-1, 1],
            _ => [],
        };
        var reached = steps.Select(step => (island + step + islands) % islands);
        return [.. reached.Where(other => other != island).Distinct().Order()];
    }
}
