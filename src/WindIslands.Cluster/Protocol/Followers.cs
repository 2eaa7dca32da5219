namespace WindIslands.Cluster.Protocol;

/// <summary>From a monitor or a standby to the seed node, at every tick: it wants the run's status.</summary>
/// <param name="Standby">The address at which a standby would take over. Null from a monitor.</param>
/// <param name="Stored">The number of the last <see cref="CheckpointOffer"/> that it has on disk, or zero.</param>
/// <param name="IsDone">It has all that it needs of the run's end.</param>
internal sealed record FollowerReport(string? Standby, int Stored, bool IsDone) : IMessage;

/// <summary>Tells a standby which checkpoint to fetch next.</summary>
/// <param name="Number">Counts the seed node's checkpoints from one.</param>
/// <param name="StoppedBy">Set for the run's last.</param>
internal sealed record CheckpointOffer(int Number, string? StoppedBy) : IMessage;
