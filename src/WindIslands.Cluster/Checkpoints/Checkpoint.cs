using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;
using WindIslands.Farm;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>All that is needed to go on with a run, without its input files.</summary>
/// <param name="Command">The command line that names the study, so that results can say how to repeat them.</param>
/// <param name="Seconds">Spent searching up to the snapshot, however often the run was resumed.</param>
internal sealed record Checkpoint(
    Study Study,
    ulong Seed,
    string Command,
    RunLimits RunLimits,
    double Seconds,
    Snapshot Snapshot
)
{
    /// <summary>The version of the program that wrote it. Another may search differently from here on.</summary>
    public string WrittenBy { get; init; } = Product.Version;

    /// <summary>How the machine that wrote it computes. Null in format 1.</summary>
    public ArithmeticProof? Proof { get; init; }

    /// <summary>The study's schedule, with the islands that cores or the user have added since.</summary>
    public IslandSchedule Islands { get; init; } = Study.Search.Schedule();

    /// <summary>As <see cref="SearchSettings.MayFollowCores"/>. False before format 3, which cannot tell.</summary>
    public bool MayFollowCores { get; init; } = Study.Search.MayFollowCores;

    /// <summary>Whoever names the generations expects the same result on any machines.</summary>
    public bool FollowsCores => MayFollowCores && RunLimits is { Seconds: not null, IsExact: false };

    /// <summary>The islands that so many cores call for. Zero unless it follows them.</summary>
    public int IslandsFor(int cores) => FollowsCores ? Math.Min(cores, IslandSchedule.MostIslands) : 0;

    public static Checkpoint First(PreparedStudy prepared, string command, RunLimits limits)
    {
        var snapshot = Snapshot.First(prepared.Evolution, prepared.Study.Search.Islands);
        return new(prepared.Study, prepared.Seed, command, limits, Seconds: 0, snapshot) { Proof = prepared.Proof };
    }
}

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
