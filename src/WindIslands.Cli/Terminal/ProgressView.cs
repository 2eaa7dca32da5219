using Spectre.Console;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cli.Terminal;

/// <summary>The progress bar and the best result.</summary>
internal static class ProgressView
{
    private const string SparklineLevels = "▁▂▃▄▅▆▇█";
    private const string Gap = "  ";
    private const int CompactEventRows = 2;
    private const int BarPercentOfWidth = 40;

    /// <summary>In the sparkline, as a share of the whole gain.</summary>
    private const double LeastGapShown = 1e-4;

    /// <summary>The whole view of a run in one process.</summary>
    public static IEnumerable<ScreenLine> Compact(RunStatus status, int width) =>
        [
            .. status.Events.TakeLast(CompactEventRows).Select(item => new ScreenLine(item.Text)),
            Bar(status, StatusText.Generation(status), width),
            Best(status, width),
        ];

    public static ScreenLine Title(RunStatus status, int width)
    {
        var phase = status.Phase switch
        {
            Phase.Waiting => "waiting for nodes",
            Phase.Stopping => status.IsInterrupted ? "stopping" : "finishing",
            _ when status.Sweep is { } sweep => StatusText.Scenarios(sweep),
            Phase.Over => $"{StatusText.End(status)} at generation {status.Generation:N0}",
            _ => StatusText.Generation(status),
        };
        var phaseColumn = width - phase.Length;
        var name = ConsoleText.Clip(status.Study, phaseColumn - Gap.Length);
        return new ScreenLine(name, ScreenLine.Bold).PadTo(phaseColumn).Add(phase);
    }

    public static ScreenLine Bar(RunStatus status, string remark, int width)
    {
        var left = status.SecondsLeft is { } seconds ? StatusText.Clock(seconds) : "-:--";
        var text = $" {Math.Floor(status.Spent * 100), 3}%  {left} left  {remark}";
        var room = Math.Max(0, width - text.Length);
        var length = Math.Min(room, width * BarPercentOfWidth / 100);
        var done = (int)(status.Spent * length);
        return new ScreenLine(new('━', done), Color.Green).Add(new('─', length - done), Color.Grey).Add(text);
    }

    public static ScreenLine Best(RunStatus status, int width)
    {
        var line = new ScreenLine(StatusText.Best(status), ScreenLine.Bold);
        if (StatusText.Front(status) is { } front)
            line.Add(Gap + front);
        line.Add(Gap);
        var room = Math.Min(width - line.Width, width / 2);
        return line.Add(Sparkline(status, room), Color.Green);
    }

    /// <summary>The best value over time. It rises as the result gets better, also where less is better.</summary>
    private static string Sparkline(RunStatus status, int width)
    {
        var count = Math.Min(width, status.Trend.Length);
        if (count <= 1)
            return "";

        // Each cell shows the last value of its stretch of time.
        var values = new double[count];
        for (var cell = 0; cell < count; cell++)
        {
            var last = (cell + 1) * status.Trend.Length / count - 1;
            values[cell] = StatusText.HigherIsBetter(status, status.Trend[last]);
        }

        var best = values.Max();
        var gaps = Array.ConvertAll(values, value => best - value);

        // Late gains are a thousandth of the first, so the gap to the best is drawn by its logarithm.
        var widest = gaps.Max();
        var unit = Math.Max(gaps.Where(gap => gap > 0).DefaultIfEmpty(0).Min(), LeastGapShown * widest);
        var heights = gaps.Select(gap => widest > 0 ? 1 - Math.Log(1 + gap / unit) / Math.Log(1 + widest / unit) : 0);
        return string.Concat(heights.Select(height => SparklineLevels[(int)(height * (SparklineLevels.Length - 1))]));
    }
}
