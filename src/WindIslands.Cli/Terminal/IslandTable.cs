using Spectre.Console;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Islands;

namespace WindIslands.Cli.Terminal;

/// <summary>The dashboard's list of islands: all by number where they fit, and else the best.</summary>
internal static class IslandTable
{
    public const int Width = 44;

    /// <summary>Each column has a heading, and up to so many rows below it.</summary>
    public static IEnumerable<ScreenLine[]> Columns(RunStatus status, int rows, int columns)
    {
        var places = rows * columns;
        var lines =
            status.Islands.Length <= places
                ? status.Islands.Select(island => Line(status, island))
                : BestOnly(status, count: places - 1);
        var heading = new ScreenLine(Row("Island", "Node", "Gen", "Best", "Diversity"), ScreenLine.Heading);
        return lines.DefaultIfEmpty(new()).Chunk(rows).Select(column => column.Prepend(heading).ToArray());
    }

    private static IEnumerable<ScreenLine> BestOnly(RunStatus status, int count)
    {
        var bestFirst = status.Islands.OrderByDescending(island =>
            island.BestObjective is { } value ? StatusText.HigherIsBetter(status, value) : double.MinValue
        );
        foreach (var island in bestFirst.Take(count))
            yield return Line(status, island);

        var slowest = status.Islands.Min(island => island.Generation);
        var fastest = status.Islands.Max(island => island.Generation);
        yield return new($"best {count} of {status.IslandCount}; all at {slowest} to {fastest}", Color.Grey);
    }

    private static ScreenLine Line(RunStatus status, HistoryRow island)
    {
        var node = Array.FindIndex(status.Nodes, candidate => Hosts(candidate, island.Island));
        var best = StatusText.Number(island.BestObjective);
        var text = Row(island.Island, node < 0 ? "-" : node, island.Generation, best, $"{island.DiversityMetres:N0} m");
        return new(text, island.Island == status.Best?.Island ? ScreenLine.Bold : Style.Plain);
    }

    private static bool Hosts(NodeStatus node, int island) =>
        island >= node.FirstIsland && island < node.FirstIsland + node.Islands;

    private static string Row(object island, object node, object generation, string best, string diversity) =>
        $"{island, 6} {node, 4} {generation, 7} {best, 10} {diversity, 9}";
}
