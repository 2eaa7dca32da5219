using System.Collections.Concurrent;
using Spectre.Console;
using Spectre.Console.Rendering;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cli.Terminal;

/// <summary>
/// Shows a run on standard error: live in a terminal, and as plain lines anywhere else. It draws on a thread of its
/// own, so a terminal that is paused never holds the search up.
/// </summary>
internal sealed class RunDisplay : IDisposable
{
    /// <summary>Updates beyond this many that wait to be shown are dropped.</summary>
    private const int MostWaiting = 256;
    private const string CursorToTop = "\e[H";

    private readonly BlockingCollection<Update> _updates = new(MostWaiting);
    private readonly bool _isCluster;
    private readonly Thread _thread;

    /// <param name="isCluster">Shows nodes, islands and migrations. One process gets a progress bar.</param>
    public RunDisplay(bool isCluster)
    {
        _isCluster = isCluster;
        _thread = FindTerminal() is { } terminal ? new(() => DrawLive(terminal)) : new(PrintLines);
        _thread.Start();
    }

    public void Show(RunStatus status) => Post(new(status, Notice: null));

    /// <summary>Shows a line of this process's own, until the next status.</summary>
    public void ShowNotice(string line) => Post(new(Status: null, line));

    public void Dispose()
    {
        lock (_updates)
            _updates.CompleteAdding();
        _thread.Join();
    }

    /// <returns>Null unless standard error is a terminal that can be drawn on.</returns>
    private static IAnsiConsole? FindTerminal()
    {
        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
            return null;
        var terminal = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error) });
        return terminal.Profile.Capabilities.Ansi ? terminal : null;
    }

    private void Post(Update update)
    {
        lock (_updates)
        {
            if (!_updates.IsAddingCompleted)
                _updates.TryAdd(update);
        }
    }

    private void PrintLines()
    {
        var log = new PlainLog(_isCluster);
        foreach (var (status, notice) in _updates.GetConsumingEnumerable())
        {
            foreach (var line in status is null ? [] : log.Lines(status))
                StandardError.Line(line);
            if (notice is not null)
                StandardError.Line(notice);
        }
    }

    private void DrawLive(IAnsiConsole terminal)
    {
        RunStatus? latest = null;
        var drawnSize = (terminal.Profile.Width, terminal.Profile.Height);
        var drawnLines = 0;
        foreach (var (status, notice) in _updates.GetConsumingEnumerable())
        {
            latest = status ?? latest;
            var isOutOfDate = notice is null && _updates.Count > 0;
            if (isOutOfDate)
                continue;

            // A terminal that is resized rewraps the old frame, which can then no longer be drawn over.
            var size = (terminal.Profile.Width, terminal.Profile.Height);
            if (size != drawnSize)
            {
                terminal.Write(new ControlCode(CursorToTop));
                drawnLines = 0;
            }

            var lines = View(latest, notice ?? "", size.Width, size.Height);
            terminal.Write(new ScreenFrame(lines, drawnLines));
            (drawnSize, drawnLines) = (size, lines.Length);
        }
    }

    private ScreenLine[] View(RunStatus? status, string notice, int width, int height)
    {
        ScreenLine[] noticeLines = [.. notice.Chunk(width).Select(part => new ScreenLine(new(part), Color.Yellow))];
        if (status is null)
            return noticeLines;

        // The cursor keeps the last row.
        var rows = height - 1 - noticeLines.Length;
        return [.. RunLines(status, width, rows), .. noticeLines];
    }

    private IEnumerable<ScreenLine> RunLines(RunStatus status, int width, int rows)
    {
        if (status.Sweep is { } sweep)
            return SweepDashboard.Lines(status, sweep, width, rows);

        return _isCluster ? Dashboard.Lines(status, width, rows) : ProgressView.Compact(status, width);
    }

    private sealed record Update(RunStatus? Status, string? Notice);
}

/// <summary>
/// Lines drawn over those drawn before. Unlike Spectre's live display it leaves the cursor visible on a line of its
/// own, so the ^C that a terminal echoes cannot shift the picture, and a killed process leaves the terminal usable.
/// </summary>
internal sealed class ScreenFrame(IReadOnlyList<ScreenLine> lines, int linesBefore) : Renderable
{
    private const string EraseLine = "\e[2K";
    private const string EraseBelow = "\e[J";

    protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth)
    {
        yield return Segment.Control(ToStartOfLineAbove(linesBefore));
        foreach (var line in lines)
        {
            yield return Segment.Control(EraseLine);
            foreach (var segment in line.Segments(maxWidth))
                yield return segment;
            yield return Segment.LineBreak;
        }

        yield return Segment.Control(EraseBelow);
    }

    private static string ToStartOfLineAbove(int count) => count > 0 ? $"\r\e[{count}A" : "\r";
}
