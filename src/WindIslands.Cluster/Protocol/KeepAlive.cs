namespace WindIslands.Cluster.Protocol;

/// <summary>Tells a node that the coordinator is there.</summary>
/// <param name="Standbys">The addresses at which the run may go on if it is not.</param>
internal sealed record KeepAlive(string[] Standbys) : IMessage;
