using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Migration;

/// <summary>Who sends migrants to whom.</summary>
internal static class Ring
{
    /// <summary>Rising, and without the island itself.</summary>
    public static int[] Senders(RingSeat seat, MigrationDirection direction) =>
        direction switch
        {
            _ when seat.Islands == 1 => [],
            MigrationDirection.Forward => [seat.Previous],
            MigrationDirection.Both => Rising(seat.Previous, seat.Next),
            _ => [],
        };

    /// <summary>Spreads new islands, which take the next numbers, evenly between the old ones.</summary>
    /// <param name="old">By island.</param>
    /// <returns>By island: its seat and, for a new one, the nearest old islands on either side.</returns>
    public static (RingSeat Seat, int[] Settlers)[] Grow(RingSeat[] old, int islands)
    {
        List<(int Island, int[] Settlers)> order = [];
        var newcomer = old.Length;
        foreach (var (island, seat) in old.Index().OrderBy(each => each.Item.Place))
        {
            order.Add((island, []));
            while (order.Count < (seat.Place + 1) * islands / old.Length)
                order.Add((newcomer++, Rising(island, seat.Next)));
        }

        var grown = new (RingSeat, int[])[islands];
        foreach (var (place, (island, settlers)) in order.Index())
        {
            var places = RingSeat.Of(place, islands);
            grown[island] = (new(place, islands, order[places.Previous].Island, order[places.Next].Island), settlers);
        }
        return grown;
    }

    private static int[] Rising(params int[] islands) => [.. islands.Distinct().Order()];
}
