using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>
/// When a run ends: at whichever limit comes first. Both count from the run's start, however often it was resumed.
/// </summary>
/// <param name="IsExact">
/// The user named the generations, so the algorithm's stall limit in seconds is off and the run is repeatable.
/// </param>
internal sealed record RunLimits(int? Generations, double? Seconds, bool IsExact)
{
    /// <summary>The limits that the options give, or the default where they give none.</summary>
    /// <param name="time">Counted from now, when <paramref name="secondsSpent"/> have gone already.</param>
    public static RunLimits Of(int? generations, TimeSpan? time, double secondsSpent = 0)
    {
        if (generations is null && time is null)
            return new(SearchSettings.DefaultGenerations, Seconds: null, IsExact: false);
        return new(generations, secondsSpent + time?.TotalSeconds, IsExact: generations is not null);
    }

    /// <summary>These limits, ending no later than a generation if one is given.</summary>
    public RunLimits NotPast(int? last) =>
        last is null || Generations <= last ? this : this with { Generations = last };
}
