namespace WindIslands.Cluster.Protocol;

/// <summary>One node, as a console shows it.</summary>
/// <param name="State">One word, such as "working".</param>
internal sealed record NodeStatus(
    string Name,
    string State,
    int Threads,
    int FirstIsland,
    int Islands,
    double EvaluationsPerSecond
);
