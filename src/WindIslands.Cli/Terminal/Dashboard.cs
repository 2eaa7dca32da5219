using Spectre.Console;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Terminal;

/// <summary>The live view of a cluster. It fits 80 × 24; more rows give longer lists, and more columns give more islands.</summary>
internal static class Dashboard
{
    private const int IslandsWidth = 44,
        MigrationsWidth = 36;
    private const int FixedRows = 8,
        FewestEventRows = 3;

    private static readonly Style Heading = new(Color.Teal, decoration: Decoration.Bold);

    public static IEnumerable<ScreenLine> Lines(RunStatus status, int width, int height)
    {
        var room = Math.Max(0, height - FixedRows - FewestEventRows);
        var nodeRows = Math.Min(status.Nodes.Length, Math.Max(2, room / 3));
        var columns = Math.Max(1, (width - MigrationsWidth) / IslandsWidth);
        var rowsForAll = (Math.Min(status.IslandCount, RunStatus.MostIslands) + columns - 1) / columns;
        var islandRows = Math.Max(2, Math.Min(room - nodeRows, Math.Max(rowsForAll, room / 2 + 2)));
        var eventRows = Math.Max(0, height - FixedRows - nodeRows - islandRows);
        var checkpoint = status.CheckpointAgeSeconds is { } age ? $"checkpoint {age:0} s ago" : "";
        ScreenLine[] lines =
        [
            Headline.Title(status, width),
            Headline.Bar(status, checkpoint, width),
            Headline.Best(status, width),
            new(),
            .. Nodes(status, nodeRows, width),
            new(),
            .. SideBySide(
                [.. Islands(status, islandRows, columns), [.. Migrations(status, islandRows)]],
                islandRows + 1
            ),
            new(),
            .. status
                .Events.TakeLast(eventRows)
                .Select(item => new ScreenLine($"{StatusText.Clock(item.Seconds)}  ", Color.Grey).Add(item.Text)),
        ];
        return lines.Take(Math.Max(1, height));
    }

    private static IEnumerable<ScreenLine> Nodes(RunStatus status, int rows, int width)
    {
        var nameWidth = Math.Clamp(
            status.Nodes.Select(node => node.Name.Length).DefaultIfEmpty().Max(),
            7,
            Math.Max(7, width - 46)
        );
        string Row(object number, string name, string state, object cores, object islands, string rate) =>
            $"{number, 4}  {ScreenLine.Clip(name, nameWidth).PadRight(nameWidth)}  {state, -7}  {cores, 5}  {islands, 7}  {rate, 13}";

        yield return new(Row("Node", "Address", "State", "Cores", "Islands", "Evaluations/s"), Heading);

        // Where not all fit, those in trouble are listed first.
        var shown = status.Nodes.Length > rows ? rows - 1 : rows;
        var ranked = status.Nodes.Index().OrderBy(entry => entry.Item.State is "working" or "idle").ToList();
        foreach (var (number, node) in ranked.Take(shown).OrderBy(entry => entry.Index))
        {
            var text = Row(
                number,
                node.Name,
                node.State,
                node.Threads,
                node.Islands,
                StatusText.Rate(node.EvaluationsPerSecond)
            );
            yield return new(text, node.State == "silent" ? Color.Yellow : Style.Plain);
        }

        if (ranked.Skip(shown).Select(entry => entry.Item).ToList() is [_, ..] rest)
        {
            var rate = StatusText.Rate(rest.Sum(node => node.EvaluationsPerSecond));
            yield return new(
                Row("", $"{rest.Count} more", "", rest.Sum(node => node.Threads), rest.Sum(node => node.Islands), rate)
            );
        }
    }

    /// <summary>All islands in the ring's order where they fit, else the best.</summary>
    private static IEnumerable<ScreenLine[]> Islands(RunStatus status, int rows, int columns)
    {
        var allFit = status.Islands.Length <= rows * columns;
        var sign = status.Objective == Objective.Energy ? -1 : 1;
        var shown = allFit
            ? status.Islands
            : status.Islands.OrderBy(island => sign * island.BestObjective ?? double.MaxValue).Take(rows * columns - 1);
        var lines = shown.Select(island => Island(status, island)).ToList();
        if (!allFit)
        {
            var (slowest, fastest) = (
                status.Islands.Min(island => island.Generation),
                status.Islands.Max(island => island.Generation)
            );
            lines.Add(new($"best {lines.Count} of {status.IslandCount}; all at {slowest} to {fastest}", Color.Grey));
        }

        return lines
            .DefaultIfEmpty(new())
            .Chunk(rows)
            .Select(column =>
                column.Prepend(new(IslandRow("Island", "Node", "Gen", "Best", "Diversity"), Heading)).ToArray()
            );
    }

    private static ScreenLine Island(RunStatus status, HistoryRow island)
    {
        var node = Array.FindIndex(status.Nodes, host => (uint)(island.Island - host.FirstIsland) < host.Islands);
        var best = StatusText.Number(island.BestObjective);
        var text = IslandRow(
            island.Island,
            node < 0 ? "-" : node,
            island.Generation,
            best,
            $"{island.DiversityMetres:N0} m"
        );
        return new(text, island.Island == status.Best?.Island ? ScreenLine.Bold : Style.Plain);
    }

    private static string IslandRow(object island, object node, object generation, string best, string diversity) =>
        $"{island, 6} {node, 4} {generation, 7} {best, 10} {diversity, 9}";

    private static IEnumerable<ScreenLine> Migrations(RunStatus status, int rows)
    {
        static string Row(object generation, string route, object sent, object accepted, string gain) =>
            $"{generation, 7} {route, 9} {sent, 4} {accepted, 8} {gain}";

        yield return new(Row("Gen", "Migration", "Sent", "Accepted", "Gain"), Heading);
        foreach (var move in status.Migrations.Reverse().Take(rows))
        {
            var text = Row(
                move.Generation,
                $"{move.From} → {move.To}",
                move.Sent,
                move.Accepted,
                move.Improved ? " yes" : "  no"
            );
            yield return new(text, move.Improved ? Color.Green : Style.Plain);
        }
    }

    private static IEnumerable<ScreenLine> SideBySide(ScreenLine[][] columns, int rows) =>
        Enumerable
            .Range(0, rows)
            .Select(row =>
            {
                var line = new ScreenLine();
                foreach (var (number, column) in columns.Index().Where(entry => row < entry.Item.Length))
                    line.To(number * IslandsWidth).Add(column[row]);
                return line;
            });
}
