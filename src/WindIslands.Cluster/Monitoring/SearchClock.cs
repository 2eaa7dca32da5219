namespace WindIslands.Cluster.Monitoring;

/// <summary>
/// The seconds that a process has spent searching. It is read at least at every tick, so a long gap between two
/// readings means that the process was suspended, and does not count.
/// </summary>
internal sealed class SearchClock(TimeSpan tick)
{
    // A gap is a pause if it is longer than both of these.
    private const int LongestGapTicks = 8;
    private static readonly TimeSpan LongestGap = TimeSpan.FromSeconds(2);

    private TimeSpan _readAt;

    public bool IsRunning { get; set; }

    /// <summary>As of the last <see cref="Advance"/>.</summary>
    public double Now { get; private set; }

    /// <param name="monotonic">The time since any fixed moment.</param>
    /// <returns>The pause that has just ended, if there was one.</returns>
    public TimeSpan? Advance(TimeSpan monotonic)
    {
        var gap = monotonic - _readAt;
        _readAt = monotonic;
        if (!IsRunning)
            return null;
        var isPause = gap > LongestGap && gap > tick * LongestGapTicks;
        Now += (isPause ? tick : gap).TotalSeconds;
        return isPause ? gap : null;
    }
}
