using System.Diagnostics;

namespace WindIslands.Cli.Terminal;

/// <summary>Says what the program is doing while a step that shows nothing of its own takes long.</summary>
internal static class SlowStep
{
    private static readonly TimeSpan FirstNotice = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LaterNotices = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(0.5);

    /// <param name="activity">Such as "Reading the study".</param>
    public static T Run<T>(string activity, Func<T> step)
    {
        using var done = new ManualResetEventSlim();
        var watcher = new Thread(() => Watch(activity, done)) { IsBackground = true };
        watcher.Start();
        try
        {
            return step();
        }
        finally
        {
            done.Set();
            watcher.Join();
        }
    }

    /// <summary>It goes by the processor's time as well, so that a small study stays quiet on a busy machine.</summary>
    private static void Watch(string activity, ManualResetEventSlim done)
    {
        var clock = Stopwatch.StartNew();
        var workBefore = Environment.CpuUsage.TotalTime;
        var due = FirstNotice;
        while (!done.Wait(CheckInterval))
        {
            if (clock.Elapsed < due || Environment.CpuUsage.TotalTime - workBefore < FirstNotice)
                continue;
            StandardError.Line($"{StatusText.Clock(clock.Elapsed.TotalSeconds)}  {activity}…");
            due = clock.Elapsed + LaterNotices;
        }
    }
}
