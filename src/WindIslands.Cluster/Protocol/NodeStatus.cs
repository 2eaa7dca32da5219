namespace WindIslands.Cluster.Protocol;

/// <summary>One node, as a console shows it.</summary>
internal sealed record NodeStatus(
    string Name,
    NodeState State,
    int Threads,
    int FirstIsland,
    int Islands,
    double EvaluationsPerSecond
);
