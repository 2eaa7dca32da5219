namespace WindIslands.Cluster.Configuration;

/// <summary>The roles of cluster members. hocon/cluster.conf refers to some by name.</summary>
internal static class Roles
{
    /// <summary>Hosts the coordinator singleton.</summary>
    public const string SeedNode = "seed";

    public const string Worker = "worker";

    /// <summary>Takes part in the pub/sub of the run's status.</summary>
    public const string Console = "console";
}
