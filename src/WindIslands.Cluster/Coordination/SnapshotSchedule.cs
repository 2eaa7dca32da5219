using WindIslands.Cluster.Configuration;

namespace WindIslands.Cluster.Coordination;

/// <summary>When to collect the next snapshot, and whether to write it to disk. Times are in seconds.</summary>
internal sealed class SnapshotSchedule(Timing timing)
{
    /// <summary>The pause after a snapshot is this many times its duration, so that snapshots take 5%.</summary>
    private const double PausePerDuration = 20;

    /// <summary>Keeps the promise of a checkpoint at least every 30 s.</summary>
    private const double LongestPause = 15;

    private double _requestedAt;
    private double _dueAt = timing.SnapshotInterval.TotalSeconds;
    private double _savedAt;
    private int _unprocessed;

    /// <summary>False while the checkpoint writer is busy, so that a slow disk cannot pile snapshots up.</summary>
    public bool IsDue(double now) => _unprocessed == 0 && now >= _dueAt;

    public bool IsCheckpointDue(double now) => now - _savedAt >= timing.CheckpointInterval.TotalSeconds;

    public void NoteRequested(double now) => _requestedAt = now;

    public void NoteSentToWriter(bool toDisk, double now)
    {
        _unprocessed++;
        if (toDisk)
            _savedAt = now;
    }

    public void NoteProcessed(double now)
    {
        _unprocessed--;
        var pauseForDuration = Math.Min(PausePerDuration * (now - _requestedAt), LongestPause);
        _dueAt = now + Math.Max(timing.SnapshotInterval.TotalSeconds, pauseForDuration);
    }
}
