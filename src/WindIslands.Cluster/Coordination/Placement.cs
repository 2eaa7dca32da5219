namespace WindIslands.Cluster.Coordination;

/// <summary>What a node can do.</summary>
/// <param name="Speed">Of one of its threads, relative to the other nodes'.</param>
internal readonly record struct Capacity(int Threads, double Speed)
{
    /// <summary>The time for a generation of so many islands, which cannot use more threads than they have jobs.</summary>
    public double TimeFor(int islands, int jobsPerIsland) =>
        islands == 0 ? 0 : islands / (Speed * Math.Min(Threads, (double)islands * jobsPerIsland));
}

/// <summary>Shares the islands out. The ring moves at the pace of its slowest node, so that node's time is made least.</summary>
internal static class Placement
{
    /// <returns>How many islands each node gets.</returns>
    public static int[] Share(int islands, int jobsPerIsland, IReadOnlyList<Capacity> nodes)
    {
        var counts = new int[nodes.Count];
        var next = new PriorityQueue<int, (double Time, int Count, int Node)>();
        for (var node = 0; node < nodes.Count; node++)
            Bid(node);
        for (var island = 0; island < islands; island++)
        {
            var node = next.Dequeue();
            counts[node]++;
            Bid(node);
        }

        return counts;

        void Bid(int node) =>
            next.Enqueue(node, (nodes[node].TimeFor(counts[node] + 1, jobsPerIsland), counts[node], node));
    }

    public static double SlowestTime(IEnumerable<int> counts, int jobsPerIsland, IEnumerable<Capacity> nodes) =>
        nodes.Zip(counts, (node, count) => node.TimeFor(count, jobsPerIsland)).Max();
}
