namespace WindIslands.Cluster.Protocol;

/// <summary>Something that happened in the cluster, in a sentence for the user.</summary>
/// <param name="Number">Counts from one through the run.</param>
internal sealed record RunEvent(int Number, double Seconds, string Text);
