namespace WindIslands.Cluster.Following;

/// <summary>From a follower to its parent: the seed node has been silent for too long.</summary>
/// <param name="HasAnswered">False if it never said anything.</param>
internal sealed record ContactLost(bool HasAnswered);
