using WindIslands.Cluster.Checkpoints;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Coordination;

/// <summary>Decides whether a run ends at a generation. Times are seconds since this process began to search.</summary>
internal sealed class StopRules(Checkpoint start, TimeSpan? stallTime)
{
    /// <summary>
    /// How far past the time limit the first generation may go, since without it nothing is optimised.
    /// </summary>
    private const double FirstGenerationGraceSeconds = 2;

    private int _improvedGeneration;
    private double _improvedAt;
    private bool _hasExceededStallTime;

    /// <summary>What the checkpoint had left of the run's time limit.</summary>
    public double? TimeLimit { get; } = start.RunLimits.Seconds - start.Seconds;

    public bool IsInterrupted { get; set; }

    public void NoteImprovement(int generation, double now)
    {
        if (generation <= _improvedGeneration)
            return;

        _improvedGeneration = generation;
        _improvedAt = now;
    }

    /// <summary>Time spent on a replay is not time in which the search failed to improve.</summary>
    public void NoteReplay(double now) => _improvedAt = now;

    public void NoteGeneration(double now)
    {
        if (!start.RunLimits.IsExact && now - _improvedAt > stallTime?.TotalSeconds)
            _hasExceededStallTime = true;
    }

    /// <returns>One of <see cref="StoppedBy"/>, or null to go on.</returns>
    public string? Reason(int generation, bool isStalled, double now)
    {
        if (IsInterrupted)
            return StoppedBy.Signal;
        if (generation >= start.RunLimits.Generations)
            return StoppedBy.Generations;

        if (generation == 0)
            return now >= TimeLimit + FirstGenerationGraceSeconds ? StoppedBy.Time : null;

        if (isStalled || _hasExceededStallTime)
            return StoppedBy.Stall;
        return now >= TimeLimit ? StoppedBy.Time : null;
    }
}
