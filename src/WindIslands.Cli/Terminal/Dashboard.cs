using Spectre.Console;
using WindIslands.Cluster.Protocol;
using WindIslands.Farm;

namespace WindIslands.Cli.Terminal;

/// <summary>The live view of a cluster. It fits 80 × 24; a larger window shows longer lists and more islands.</summary>
internal static class Dashboard
{
    /// <summary>Three of progress, two of headings, and three blank.</summary>
    private const int FixedRows = 8;
    private const int FewestEventRows = 3;
    private const int FewestTableRows = 2;

    public static IEnumerable<ScreenLine> Lines(RunStatus status, int width, int height)
    {
        var islandColumns = Math.Max(1, (width - MigrationTable.Width) / IslandTable.Width);
        var (nodeRows, islandRows, eventRows) = ShareRows(status, islandColumns, height);
        var checkpoint = status.CheckpointAgeSeconds is { } age ? $"checkpoint {age:0} s ago" : "";
        var standbys = status.Standbys is [] ? "" : $", {Plural.Of(status.Standbys.Length, "standby")}";
        ScreenLine[][] columns =
        [
            .. IslandTable.Columns(status, islandRows, islandColumns),
            [.. MigrationTable.Lines(status, islandRows)],
        ];
        ScreenLine[] lines =
        [
            ProgressView.Title(status, width),
            ProgressView.Bar(status, checkpoint + standbys, width),
            ProgressView.Best(status, width),
            new(),
            .. NodeTable.Lines(status.Nodes, nodeRows, width),
            new(),
            .. SideBySide(columns, rowsWithHeading: islandRows + 1),
            new(),
            .. status.Events.TakeLast(eventRows).Select(EventLine),
        ];
        return lines.Take(Math.Max(1, height));
    }

    /// <summary>Nodes get up to a third of the room, islands over half or what they need, events the rest.</summary>
    private static (int Nodes, int Islands, int Events) ShareRows(RunStatus status, int islandColumns, int height)
    {
        var room = Math.Max(0, height - FixedRows - FewestEventRows);
        var nodes = Math.Min(status.Nodes.Length, Math.Max(FewestTableRows, room / 3));

        var listedIslands = Math.Min(status.IslandCount, RunStatus.MostIslands);
        var rowsForAll = (int)Math.Ceiling((double)listedIslands / islandColumns);
        var wanted = Math.Max(rowsForAll, room / 2 + FewestTableRows);
        var islands = Math.Max(FewestTableRows, Math.Min(room - nodes, wanted));

        return (nodes, islands, Math.Max(0, height - FixedRows - nodes - islands));
    }

    public static ScreenLine EventLine(RunEvent item) =>
        new ScreenLine($"{StatusText.Clock(item.Seconds)}  ", Color.Grey).Add(item.Text);

    private static IEnumerable<ScreenLine> SideBySide(ScreenLine[][] columns, int rowsWithHeading)
    {
        for (var row = 0; row < rowsWithHeading; row++)
        {
            var line = new ScreenLine();
            foreach (var (number, column) in columns.Index())
            {
                if (row < column.Length)
                    line.PadTo(number * IslandTable.Width).Add(column[row]);
            }
            yield return line;
        }
    }
}
