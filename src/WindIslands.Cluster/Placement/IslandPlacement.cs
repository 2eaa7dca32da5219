namespace WindIslands.Cluster.Placement;

/// <summary>Shares the islands out. The ring waits for its slowest node, so that node's time is minimised.</summary>
internal static class IslandPlacement
{
    /// <summary>Gives each island in turn to the node that would then finish first; in a tie, to the emptier.</summary>
    /// <returns>How many islands each node gets.</returns>
    public static int[] Share(int islands, int jobsPerIsland, IReadOnlyList<NodeCapacity> nodes)
    {
        var counts = new int[nodes.Count];
        var candidates = new PriorityQueue<int, (double Time, int Count, int Node)>();
        for (var node = 0; node < nodes.Count; node++)
            Enqueue(node);

        for (var island = 0; island < islands; island++)
        {
            var node = candidates.Dequeue();
            counts[node]++;
            Enqueue(node);
        }

        return counts;

        void Enqueue(int node)
        {
            var timeWithOneMore = nodes[node].TimeFor(counts[node] + 1, jobsPerIsland);
            candidates.Enqueue(node, priority: (timeWithOneMore, counts[node], node));
        }
    }

    public static double SlowestTime(IEnumerable<int> counts, int jobsPerIsland, IEnumerable<NodeCapacity> nodes) =>
        nodes.Zip(counts, (node, count) => node.TimeFor(count, jobsPerIsland)).Max();
}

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

/// <summary>How many islands a node is to host, which may be none.</summary>
internal sealed record IslandShare(RegisteredNode Node, int Islands);
