using WindIslands.Cluster.Protocol;

namespace WindIslands;

/// <summary>How a run stands at one moment.</summary>
public sealed class RunProgress
{
    internal RunProgress(RunStatus status, string? seedNodeAddress)
    {
        Generation = status.Generation;
        Elapsed = TimeSpan.FromSeconds(status.Seconds);
        FractionDone = status.Spent;
        BestAepMwh = status.Best?.BestAepMwh;
        Nodes = status.Nodes.Length;
        SeedNodeAddress = seedNodeAddress;
    }

    /// <summary>The last generation that every island has completed. It falls back when a worker is lost.</summary>
    public int Generation { get; }

    /// <summary>The time spent searching.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>From 0 to 1: how far the run is towards its limit of generations or time.</summary>
    public double FractionDone { get; }

    /// <summary>The energy of the best feasible layout by the first objective, or null until there is one.</summary>
    public double? BestAepMwh { get; }

    /// <summary>The processes that take part, this one included.</summary>
    public int Nodes { get; }

    /// <summary>The <c>HOST:PORT</c> that workers join, or null if the run is not a seed node.</summary>
    public string? SeedNodeAddress { get; }
}
