using WindIslands.Cluster.Protocol;

namespace WindIslands.Cli.Terminal;

/// <summary>The live view of a sweep, in one process or on a cluster. It fits 80 × 24.</summary>
internal static class SweepDashboard
{
    /// <summary>Two of progress, three of headings, and three blank.</summary>
    private const int FixedRows = 8;

    private const int FewestRows = 2;
    private const int MostRowsOfNews = 8;

    public static IEnumerable<ScreenLine> Lines(RunStatus status, SweepStatus sweep, int width, int height)
    {
        var room = Math.Max(0, height - FixedRows);
        var nodeRows = Math.Min(status.Nodes.Length, Math.Max(FewestRows, room / 5));
        var newsRows = Math.Clamp(room / 5, FewestRows, MostRowsOfNews);
        var scenarioRows = Math.Max(FewestRows, room - nodeRows - 2 * newsRows);
        ScreenLine[] lines =
        [
            ProgressView.Title(status, width),
            ProgressView.Bar(status, remark: "", width),
            .. NodeTable.Lines(status.Nodes, nodeRows, width),
            new(),
            .. ScenarioTable.Lines(sweep, scenarioRows, width),
            new(),
            .. status.Migrations is [] ? [] : MigrationTable.Lines(status, newsRows).Append(new()),
            .. status.Events.TakeLast(newsRows).Select(Dashboard.EventLine),
        ];

        return lines.Take(Math.Max(1, height));
    }
}
