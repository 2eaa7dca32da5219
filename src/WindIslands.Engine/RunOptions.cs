using WindIslands.Cluster.Checkpoints;
using WindIslands.Engine.Runs;
using WindIslands.Farm;

namespace WindIslands;

/// <summary>How to run a search. What to search for, and by which algorithm, is part of the study.</summary>
public sealed class RunOptions
{
    /// <summary>Stop at this generation. With neither this nor <see cref="Time"/>, a run has 200.</summary>
    public int? Generations { get; init; }

    /// <summary>
    /// Stop after searching for this long, or at <see cref="Generations"/> if that comes first. With a time alone, a
    /// study that states no <c>search.islands</c> gets an island for every core, and at least eight.
    /// </summary>
    public TimeSpan? Time { get; init; }

    /// <summary>The random seed, by default 1. The same study, seed and generations give the same layout.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>Evaluators in this process, by default one for each core.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// A folder for checkpoints, result files and the report, as <c>--out</c>. It must hold no earlier results. By
    /// default nothing is written.
    /// </summary>
    public string? ResultFolder { get; init; }

    /// <summary>Makes this process the seed node of a cluster. By default it works alone and opens no port.</summary>
    public SeedNodeOptions? SeedNode { get; init; }

    internal RunLimits ToLimits()
    {
        RefuseUnlessCount(nameof(Generations), Generations, RunBounds.Generations, least: 0);
        if (Time?.TotalSeconds is <= 0 or >= RunBounds.Seconds)
            throw new InputException($"Time must be above zero and below {RunBounds.Seconds:N0} s, not {Time}.");
        return RunLimits.Of(Generations, Time);
    }

    internal HostSettings ToHostSettings()
    {
        RefuseUnlessCount(nameof(Threads), Threads, RunBounds.Threads);
        var alone = new HostSettings(Threads ?? Environment.ProcessorCount);
        if (SeedNode is null)
            return alone;

        RefuseUnlessCount(nameof(SeedNode.MinNodes), SeedNode.MinNodes, RunBounds.Nodes);
        return alone with { Network = SeedNode.ToNetworkSettings().Load(), MinNodes = SeedNode.MinNodes };
    }

    private static void RefuseUnlessCount(string option, int? value, int most, int least = 1)
    {
        if (value < least || value > most)
            throw new InputException($"{option} must be from {least} to {most:N0}, not {value}.");
    }
}
