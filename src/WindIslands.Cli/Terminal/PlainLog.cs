using WindIslands.Cluster.Protocol;

namespace WindIslands.Cli.Terminal;

/// <summary>A run as one line per event, for pipes and log files. Progress and migrations thin out, so a night's log stays small.</summary>
internal sealed class PlainLog(bool isCluster)
{
    private const double FirstGap = 1,
        LongestGap = 60,
        GapPerSecondRun = 0.1;
    private const double MigrationBurst = 64,
        MigrationsPerSecond = 1;

    private RunStatus? _before;
    private double _progressDue;
    private double _migrationAllowance = MigrationBurst;
    private long _migrationsSkipped;

    public IEnumerable<string> Lines(RunStatus status)
    {
        // A monitor may see a seed that was restarted, and whose counts begin anew.
        if (status.Seconds < _before?.Seconds)
            (_before, _progressDue) = (null, 0);

        var stamp = StatusText.Clock(status.Seconds);
        var lastEvent = _before?.Events.LastOrDefault()?.Number ?? 0;
        List<string> lines =
        [
            .. status
                .Events.Where(item => item.Number > lastEvent)
                .Select(item => $"{StatusText.Clock(item.Seconds)}  {item.Text}"),
        ];
        if (isCluster)
            lines.AddRange(ClusterLines(status).Select(line => $"{stamp}  {line}"));
        if (
            status.Phase == Phase.Over
            || (status is { Phase: Phase.Searching, Generation: > 0 } && status.Seconds >= _progressDue)
        )
        {
            _progressDue = status.Seconds + Math.Clamp(status.Seconds * GapPerSecondRun, FirstGap, LongestGap);
            lines.Add($"{stamp}  {Progress(status)}");
        }

        _before = status;
        return lines;
    }

    private string Progress(RunStatus status)
    {
        string?[] parts =
        [
            StatusText.Generation(status),
            StatusText.Best(status),
            StatusText.Front(status),
            status.Phase == Phase.Over ? "stopped"
            : status.SecondsLeft is { } left ? $"{StatusText.Clock(left)} left"
            : null,
            _migrationsSkipped > 0 ? $"{_migrationsSkipped:N0} more migrations" : null,
        ];
        _migrationsSkipped = 0;
        return string.Join(", ", parts.OfType<string>());
    }

    private IEnumerable<string> ClusterLines(RunStatus status)
    {
        if (_before is null && status.Phase != Phase.Waiting)
        {
            foreach (var node in status.Nodes)
                yield return $"{status.Study}: node {node.Name} is {node.State}, cores {node.Threads}, islands {node.Islands}";
        }

        var news =
            status.MigrationCount - (_before?.MigrationCount ?? status.MigrationCount - status.Migrations.Length);
        var elapsed = status.Seconds - _before?.Seconds ?? 0;
        _migrationAllowance = Math.Min(MigrationBurst, _migrationAllowance + elapsed * MigrationsPerSecond);
        var shown = (int)Math.Min(Math.Min(news, status.Migrations.Length), _migrationAllowance);
        _migrationAllowance -= shown;
        _migrationsSkipped += news - shown;
        foreach (var move in status.Migrations.TakeLast(shown))
        {
            yield return $"migration at generation {move.Generation}: island {move.From} to {move.To}, {move.Sent} sent, "
                + $"{move.Accepted} accepted{(move.Improved ? ", improved" : "")}";
        }

        if (status.CheckpointGeneration > _before?.CheckpointGeneration)
            yield return $"checkpoint at generation {status.CheckpointGeneration}";
    }
}
