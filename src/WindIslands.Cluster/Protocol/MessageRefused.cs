namespace WindIslands.Cluster.Protocol;

/// <summary>On the local event stream when a peer sent something outside the allow-list.</summary>
internal sealed record MessageRefused;
