namespace WindIslands.Cluster.Placement;

/// <summary>What a node can do.</summary>
/// <param name="Speed">Of one of its threads, relative to the other nodes'.</param>
internal readonly record struct NodeCapacity(int Threads, double Speed)
{
    /// <summary>Islands cannot use more threads than they have jobs.</summary>
    public int ThreadsUsedBy(int islands, int jobsPerIsland) => (int)Math.Min(Threads, (long)islands * jobsPerIsland);

    /// <summary>The relative time for one generation of so many islands.</summary>
    public double TimeFor(int islands, int jobsPerIsland) =>
        islands == 0 ? 0 : islands / (Speed * ThreadsUsedBy(islands, jobsPerIsland));
}
