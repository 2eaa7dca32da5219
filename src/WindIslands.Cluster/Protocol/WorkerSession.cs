namespace WindIslands.Cluster.Protocol;

/// <summary>One membership of a worker process. A worker that loses contact joins again in another.</summary>
/// <param name="Process">Drawn at random when the process starts.</param>
/// <param name="Number">Rises with each session of that process.</param>
/// <param name="SecondsUp">How long the process had been running when the session began.</param>
internal sealed record WorkerSession(long Process, int Number, double SecondsUp);
