using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Placement;

/// <summary>Shares the cores that islands leave idle among the hosts that have more jobs than cores.</summary>
internal static class SpareCoreSharing
{
    /// <summary>Gives each core in turn to the host that has the most jobs for each of its cores.</summary>
    /// <param name="shares">The nodes that answer, with their islands or none.</param>
    public static ILookup<RegisteredNode, SpareCores> Share(IslandShare[] shares, int jobsPerIsland)
    {
        var needy = new PriorityQueue<(IslandShare Share, int Cores), double>();
        foreach (var share in shares.Where(share => JobsOf(share) > share.Node.Threads))
            Enqueue(share, share.Node.Threads);

        List<(RegisteredNode Host, RegisteredNode Server)> lent = [];
        foreach (var share in shares.Where(share => share.Node.JobServer is not null))
        {
            for (var core = JobsOf(share); core < share.Node.Threads && needy.TryDequeue(out var host, out _); core++)
            {
                lent.Add((host.Share.Node, share.Node));
                Enqueue(host.Share, host.Cores + 1);
            }
        }

        return lent.CountBy(pair => pair)
            .ToLookup(cores => cores.Key.Host, cores => new SpareCores(cores.Key.Server.JobServer!, cores.Value));

        long JobsOf(IslandShare share) => (long)share.Islands * jobsPerIsland;

        void Enqueue(IslandShare share, int cores) => needy.Enqueue((share, cores), (double)cores / JobsOf(share));
    }
}
