namespace WindIslands.Cluster.Configuration;

/// <summary>The roles of cluster members, as hocon/cluster.conf names them.</summary>
internal static class Roles
{
    /// <summary>Hosts the coordinator singleton.</summary>
    public const string SeedNode = "seed";

    public const string Worker = "worker";

    /// <summary>Takes part in the pub/sub of the run's status.</summary>
    public const string Console = "console";
}
