namespace WindIslands.Cluster.Placement;

/// <summary>What one scenario of a sweep can do with cores.</summary>
/// <param name="MostCores">More would stand idle, or be unfair to the others.</param>
internal sealed record CoreDemand(int Scenario, int Islands, int MostCores);
