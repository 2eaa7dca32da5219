using System.Threading.Channels;
using WindIslands.Engine.Runs;

namespace WindIslands;

/// <summary>Keeps a host program's code off the actors' threads, and a run off the host's.</summary>
internal static class ProgressRelay
{
    /// <summary>Starts a run on the thread pool, and reports its latest status until it ends.</summary>
    public static async Task<T> Run<T>(
        Func<RunObserver, CancellationToken, Task<T>> run,
        IProgress<RunProgress>? progress,
        CancellationToken cancellation
    )
    {
        var latest = Channel.CreateBounded<RunProgress>(
            new BoundedChannelOptions(capacity: 1) { FullMode = BoundedChannelFullMode.DropOldest }
        );
        string? seedNodeAddress = null;
        var observer = new RunObserver
        {
            OnStart = address => seedNodeAddress = address?.ToString(),
            OnStatus = status => latest.Writer.TryWrite(new(status, seedNodeAddress)),
        };
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var running = Task.Run(RunThenClose, CancellationToken.None);
        try
        {
            await foreach (var report in latest.Reader.ReadAllAsync(CancellationToken.None).ConfigureAwait(false))
                progress?.Report(report);
        }
        catch
        {
            // The receiver failed. The run must still give up its threads, its port and its folder.
            await stop.CancelAsync().ConfigureAwait(false);
            await ((Task)running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }

        try
        {
            return await running.ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // Callers know a cancellation by their own token.
            throw new OperationCanceledException(cancellation);
        }

        async Task<T> RunThenClose()
        {
            try
            {
                return await run(observer, stop.Token);
            }
            finally
            {
                latest.Writer.Complete();
            }
        }
    }
}
