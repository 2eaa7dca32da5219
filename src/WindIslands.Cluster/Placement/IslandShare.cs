namespace WindIslands.Cluster.Placement;

/// <summary>How many islands a node is to host, which may be none.</summary>
internal sealed record IslandShare(RegisteredNode Node, int Islands);
