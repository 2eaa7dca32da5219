namespace WindIslands.Cluster.Protocol;

/// <summary>Tells a worker or a standby that it cannot take part in this run.</summary>
internal sealed record Refusal(string Reason) : IMessage;
