namespace WindIslands.Cluster.Protocol;

/// <summary>The node is no longer needed: the run is over, or it asked to leave and its islands are safe.</summary>
internal sealed record Dismissal : IMessage;
