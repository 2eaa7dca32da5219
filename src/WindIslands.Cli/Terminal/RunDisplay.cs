using System.Collections.Concurrent;
using Spectre.Console;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cli.Terminal;

/// <summary>
/// Shows a run on standard error: live in a terminal, and as plain lines anywhere else. It draws on a thread of its own,
/// so a terminal that is paused never holds the search up.
/// </summary>
internal sealed class RunDisplay : IDisposable
{
    private const int Backlog = 256;

    private readonly BlockingCollection<object> _updates = new(Backlog);
    private readonly Thread _painter;

    private RunDisplay(bool isCluster)
    {
        var console =
            Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb"
                ? null
                : AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error) });
        _painter = new(() =>
        {
            if (console?.Profile.Capabilities.Ansi == true)
                Draw(console, isCluster);
            else
                Print(isCluster);
        });
        _painter.Start();
    }

    /// <param name="isCluster">Shows nodes, islands and migrations. One process gets a progress bar.</param>
    public static RunDisplay Start(bool isCluster) => new(isCluster);

    public void Show(RunStatus status) => Post(status);

    /// <summary>Shows a line of this process's own.</summary>
    public void Tell(string line) => Post(line);

    public void Dispose()
    {
        lock (_updates)
            _updates.CompleteAdding();
        _painter.Join();
    }

    private void Post(object update)
    {
        lock (_updates)
        {
            if (!_updates.IsAddingCompleted)
                _updates.TryAdd(update);
        }
    }

    private void Print(bool isCluster)
    {
        var log = new PlainLog(isCluster);
        foreach (var update in _updates.GetConsumingEnumerable())
        {
            foreach (var line in update is RunStatus status ? log.Lines(status) : [(string)update])
                Say.Line(line);
        }
    }

    private void Draw(IAnsiConsole console, bool isCluster)
    {
        RunStatus? status = null;
        var (size, drawn) = ((console.Profile.Width, console.Profile.Height), 0);
        foreach (var update in _updates.GetConsumingEnumerable())
        {
            status = update as RunStatus ?? status;
            if (update is RunStatus && _updates.Count > 0)
                continue;

            // A terminal that is resized rewraps the old frame, which can then no longer be drawn over.
            if (size != (size = (console.Profile.Width, console.Profile.Height)))
            {
                console.Write(new ControlCode("\e[H"));
                drawn = 0;
            }

            var notice = (update as string ?? "")
                .Chunk(size.Width)
                .Select(part => new ScreenLine(new(part), Color.Yellow))
                .ToArray();
            var view =
                status is null ? []
                : isCluster ? Dashboard.Lines(status, size.Width, size.Height - 1 - notice.Length)
                : Headline.Compact(status, size.Width);
            ScreenLine[] lines = [.. view, .. notice];
            console.Write(new Frame(lines, drawn));
            drawn = lines.Length;
        }
    }
}
