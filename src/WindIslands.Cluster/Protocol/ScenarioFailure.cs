namespace WindIslands.Cluster.Protocol;

/// <summary>From a node to a sweep's coordinator: a scenario's search threw, as it would on any other node.</summary>
internal sealed record ScenarioFailure(int Scenario, string Reason) : IMessage;
