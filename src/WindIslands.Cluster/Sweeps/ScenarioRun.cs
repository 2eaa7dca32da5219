using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Studies;

namespace WindIslands.Cluster.Sweeps;

/// <summary>To a <see cref="SweepCoordinator"/>: search this scenario as soon as there are cores for it.</summary>
/// <param name="Study">For the workers to fetch. Null where nobody can join.</param>
/// <param name="Result">Cancelled if the sweep is stopped before the scenario's turn.</param>
/// <param name="OnStart">Called once, on an actor's thread, when it first gets cores.</param>
internal sealed record ScenarioRun(
    int Scenario,
    RunRequest Request,
    EncodedStudy? Study,
    TaskCompletionSource<RunResult> Result,
    Action OnStart
);
