namespace WindIslands.Cluster.Protocol;

internal enum Phase
{
    /// <summary>For enough nodes to be ready.</summary>
    Waiting,
    Searching,

    /// <summary>The last snapshot is being collected and saved.</summary>
    Stopping,
    Over,
}
