using WindIslands.Cluster.Protocol;
using WindIslands.Search.Islands;

namespace WindIslands.Cli.Terminal;

/// <summary>
/// A run as one line per event, for pipes and log files. Progress and migrations thin out, to keep a night's log small.
/// </summary>
internal sealed class PlainLog(bool isCluster)
{
    // Seconds between lines of progress: a share of the time run so far, within bounds.
    private const double GapPerSecondRun = 0.1;
    private const double ShortestGap = 1;
    private const double LongestGap = 60;

    // Lines of migrations are rationed by a token bucket.
    private const double MigrationBurst = 64;
    private const double MigrationsPerSecond = 1;

    // Seconds between lines of the nodes' shares, likewise.
    private const double SharesGapPerSecondRun = 0.5;
    private const double ShortestSharesGap = 10;
    private const double LongestSharesGap = 600;

    private RunStatus? _previous;
    private double _sharesDue;
    private double _progressDue;
    private double _migrationAllowance = MigrationBurst;
    private long _migrationsSkipped;

    /// <summary>What is new since the previous status.</summary>
    public IEnumerable<string> Lines(RunStatus status)
    {
        // A monitor may see a seed node that was restarted, and whose counts begin anew.
        if (status.Seconds < _previous?.Seconds)
            (_previous, _progressDue, _sharesDue) = (null, 0, 0);

        var lastEvent = _previous?.Events.LastOrDefault()?.Number ?? 0;
        var newEvents = status.Events.Where(item => item.Number > lastEvent);
        List<string> lines = [.. newEvents.Select(item => Stamped(item.Seconds, item.Text))];
        if (isCluster)
            lines.AddRange(ClusterLines(status).Select(line => Stamped(status.Seconds, line)));
        if (IsProgressDue(status))
        {
            lines.AddRange(
                ScenarioLines(status).Prepend(ProgressLine(status)).Select(line => Stamped(status.Seconds, line))
            );
            _progressDue = status.Seconds + Math.Clamp(status.Seconds * GapPerSecondRun, ShortestGap, LongestGap);
            _migrationsSkipped = 0;
        }

        _previous = status;
        return lines;
    }

    private static string Stamped(double seconds, string text) =>
        $"{StatusText.Clock(seconds)}  {ConsoleText.OneLine(text)}";

    private bool IsProgressDue(RunStatus status) =>
        status.Phase switch
        {
            Phase.Over => true,
            Phase.Searching => (status.Generation > 0 || ScenarioLines(status).Any()) && status.Seconds >= _progressDue,
            _ => false,
        };

    private string ProgressLine(RunStatus status)
    {
        List<string> parts = status.Sweep is { } sweep
            ? [StatusText.Scenarios(sweep)]
            : [StatusText.Generation(status), StatusText.Best(status)];
        if (StatusText.Front(status) is { } front)
            parts.Add(front);
        if (status.Phase == Phase.Over)
            parts.Add(StatusText.End(status));
        else if (status.SecondsLeft is { } left)
            parts.Add($"{StatusText.Clock(left)} left");
        if (_migrationsSkipped > 0)
            parts.Add($"{_migrationsSkipped:N0} more migrations");
        return string.Join(", ", parts);
    }

    /// <summary>The events tell of the others.</summary>
    private static IEnumerable<string> ScenarioLines(RunStatus status) =>
        (status.Sweep?.Scenarios ?? [])
            .Where(scenario => scenario is { Phase: ScenarioPhase.Searching, Generation: > 0 })
            .Select(StatusText.Progress);

    private IEnumerable<string> ClusterLines(RunStatus status)
    {
        var joinedLate = _previous is null && status.Phase != Phase.Waiting;
        foreach (var node in joinedLate ? status.Nodes : [])
        {
            yield return $"{status.Study}: node {node.Name} is {StatusText.State(node)}, "
                + $"cores {node.Threads}, islands {node.Islands}";
        }

        foreach (var (migration, scenario) in RationMigrations(status))
        {
            var prefix = scenario is null ? "" : $"scenario {scenario}: ";
            yield return $"{prefix}migration at generation {migration.Generation}: island {migration.From} to {migration.To}, "
                + $"{migration.Sent} sent, {migration.Accepted} accepted{(migration.Improved ? ", improved" : "")}";
        }

        var isShared = status.Nodes.Length > 1 && status.Nodes.Any(node => node.EvaluationsPerSecond > 0);
        if (isShared && status.Phase == Phase.Searching && status.Seconds >= _sharesDue)
        {
            var shares = status.Nodes.Select(node => $"{node.Name} {StatusText.Share([node], status.Nodes)}");
            yield return $"work now shared: {string.Join(", ", shares)}";
            _sharesDue =
                status.Seconds
                + Math.Clamp(status.Seconds * SharesGapPerSecondRun, ShortestSharesGap, LongestSharesGap);
        }

        if (status.CheckpointGeneration > _previous?.CheckpointGeneration)
            yield return $"checkpoint at generation {status.CheckpointGeneration}";
    }

    /// <summary>The latest of the new migrations, as far as the allowance goes. The others are counted.</summary>
    private IEnumerable<(MigrationRow Row, int? Scenario)> RationMigrations(RunStatus status)
    {
        var elapsed = _previous is null ? 0 : status.Seconds - _previous.Seconds;
        _migrationAllowance = Math.Min(MigrationBurst, _migrationAllowance + elapsed * MigrationsPerSecond);

        var arrived = _previous is null ? status.Migrations.Length : status.MigrationCount - _previous.MigrationCount;
        var listed = Math.Min(arrived, status.Migrations.Length);
        var shown = (int)Math.Min(listed, _migrationAllowance);
        _migrationAllowance -= shown;
        _migrationsSkipped += arrived - shown;
        return StatusText.Migrations(status).TakeLast(shown);
    }
}
