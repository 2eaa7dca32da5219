using WindIslands.Cluster.Checkpoints;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Coordination;

/// <summary>Decides whether a run ends at a generation. Times are seconds since this sitting began to search.</summary>
internal sealed class StopRules(Checkpoint start, TimeSpan? stallTime)
{
    private int _improvedIn;
    private double _improvedAt;
    private bool _hasStalledInTime;

    public double? Seconds { get; } = start.RunLimits.Seconds - start.Seconds;

    public bool IsInterrupted { get; set; }

    public void NoteImprovement(int generation, double now)
    {
        if (generation > _improvedIn)
            (_improvedIn, _improvedAt) = (generation, now);
    }

    /// <summary>Time spent on a replay is not time in which the search failed to improve.</summary>
    public void NoteReplay(double now) => _improvedAt = now;

    public void NoteGeneration(double now) =>
        _hasStalledInTime |= !start.RunLimits.IsExact && now - _improvedAt > stallTime?.TotalSeconds;

    /// <returns>One of <see cref="StoppedBy"/>, or null to go on.</returns>
    public string? Reason(int generation, bool isStalled, double now) =>
        IsInterrupted ? StoppedBy.Signal
        : generation >= start.RunLimits.Generations ? StoppedBy.Generations
        : generation == 0 ? null // There is no layout yet, so even a run that is out of time goes on.
        : isStalled || _hasStalledInTime ? StoppedBy.Stall
        : now >= Seconds ? StoppedBy.Time
        : null;
}
