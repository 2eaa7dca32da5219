using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Sweeps;

/// <summary>To a <see cref="SweepCoordinator"/>: what became of a scenario, whether or not it was searched.</summary>
/// <param name="Remark">For the user, to follow the scenario's name.</param>
/// <param name="Objective">The name of its first objective, of which <paramref name="Best"/> is the value.</param>
internal sealed record ScenarioEnd(
    int Scenario,
    ScenarioPhase Phase,
    string Remark,
    int Generation,
    string Objective,
    double? Best
);
