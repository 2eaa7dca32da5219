using WindIslands.Cluster.Hosting;

namespace WindIslands.Cluster.Coordination;

/// <summary>When to take the next cut, and whether to write it to disk. Times are in seconds.</summary>
internal sealed class CutSchedule(Timing timing)
{
    /// <summary>A cut may take a twentieth of the time, but checkpoints are promised at least every 30 s.</summary>
    private const double RestPerCost = 20,
        LongestRest = 15;

    private double _begunAt;
    private double _dueAt = timing.CutInterval.TotalSeconds;
    private double _savedAt;
    private int _unkept;

    /// <summary>False while the archivist is at work, so that a slow disk cannot pile cuts up in memory.</summary>
    public bool IsDue(double now) => _unkept == 0 && now >= _dueAt;

    public void Begin(double now) => _begunAt = now;

    /// <returns>Whether the cut goes to disk.</returns>
    public bool HandOver(double now)
    {
        _unkept++;
        if (now - _savedAt < timing.CheckpointInterval.TotalSeconds)
            return false;
        _savedAt = now;
        return true;
    }

    public void Kept(double now)
    {
        _unkept--;
        _dueAt = now + Math.Max(timing.CutInterval.TotalSeconds, Math.Min(RestPerCost * (now - _begunAt), LongestRest));
    }
}
