namespace WindIslands.Cluster.Protocol;

/// <summary>What a node is doing. Consoles show the name in lower case.</summary>
internal enum NodeState
{
    Joining,

    /// <summary>It is ready, but gets no islands until it has shown that it stays up.</summary>
    Waiting,
    Idle,
    Working,
    Leaving,

    /// <summary>It has missed some reports, but is not given up yet.</summary>
    Silent,
}
