namespace WindIslands.Cluster.Protocol;

/// <summary>Tells a standby which checkpoint to fetch next.</summary>
/// <param name="Number">Counts the seed node's checkpoints from one.</param>
/// <param name="StoppedBy">Set for the run's last.</param>
internal sealed record CheckpointOffer(int Number, string? StoppedBy) : IMessage;
