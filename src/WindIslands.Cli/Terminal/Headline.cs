using Spectre.Console;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Terminal;

/// <summary>The progress bar and the best result.</summary>
internal static class Headline
{
    private const string Levels = "▁▂▃▄▅▆▇█";

    /// <summary>The whole view of a run in one process.</summary>
    public static IEnumerable<ScreenLine> Compact(RunStatus status, int width) =>
        [
            .. status.Events.TakeLast(2).Select(item => new ScreenLine(item.Text)),
            Bar(status, StatusText.Generation(status), width),
            Best(status, width),
        ];

    public static ScreenLine Title(RunStatus status, int width)
    {
        var phase = status.Phase switch
        {
            Phase.Waiting => "waiting for nodes",
            Phase.Stopping => "stopping",
            Phase.Over => $"stopped at generation {status.Generation:N0}",
            _ => StatusText.Generation(status),
        };
        return new ScreenLine(ScreenLine.Clip(status.Study, width - phase.Length - 2), ScreenLine.Bold)
            .To(width - phase.Length)
            .Add(phase);
    }

    public static ScreenLine Bar(RunStatus status, string remark, int width)
    {
        var left = status.SecondsLeft is { } seconds ? StatusText.Clock(seconds) : "-:--";
        var text = $" {Math.Floor(status.Spent * 100), 3}%  {left} left  {remark}";
        var length = Math.Max(0, Math.Min(width - text.Length, width * 2 / 5));
        var done = (int)(status.Spent * length);
        return new ScreenLine(new('━', done), Color.Green).Add(new('─', length - done), Color.Grey).Add(text);
    }

    public static ScreenLine Best(RunStatus status, int width)
    {
        var line = new ScreenLine(StatusText.Best(status), ScreenLine.Bold);
        if (StatusText.Front(status) is { } front)
            line.Add($"  {front}");
        return line.Add("  ").Add(Trend(status, Math.Min(width - line.Width, width / 2)), Color.Green);
    }

    /// <summary>The best value over time. It rises as the result gets better, also where less is better.</summary>
    private static string Trend(RunStatus status, int width)
    {
        var count = Math.Min(width, status.Trend.Length);
        if (count < 2)
            return "";
        var sign = status.Objective == Objective.Energy ? 1 : -1;
        double[] values =
        [
            .. Enumerable.Range(1, count).Select(step => sign * status.Trend[step * status.Trend.Length / count - 1]),
        ];
        var (low, range) = (values.Min(), values.Max() - values.Min());
        return string.Concat(
            values.Select(value => Levels[range > 0 ? (int)((value - low) / range * (Levels.Length - 1)) : 0])
        );
    }
}
