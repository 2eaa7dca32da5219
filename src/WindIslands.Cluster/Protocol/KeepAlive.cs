namespace WindIslands.Cluster.Protocol;

/// <summary>Tells a node that has no islands that the coordinator is there.</summary>
internal sealed record KeepAlive : IMessage;
