using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;

namespace WindIslands.Cluster.Sweeps;

/// <summary>Asks for a cluster's cores to be shared among scenarios, whose runs follow one by one.</summary>
/// <param name="Scenarios">Their names, in their order. They are numbered from one.</param>
/// <param name="Threads">Evaluators in this process.</param>
internal sealed record SweepRequest(string Study, IReadOnlyList<string> Scenarios, int Threads)
{
    /// <summary>The first scenario begins when this many nodes are ready, this one included.</summary>
    public int MinNodes { get; init; } = 1;

    /// <summary>Gets the status a few times a second, on an actor's thread: it must not block.</summary>
    public Action<RunStatus>? Watch { get; init; }
}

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

/// <summary>To a <see cref="SweepCoordinator"/>: what became of a scenario, whether or not it was searched.</summary>
/// <param name="Message">For the user, to follow the scenario's name.</param>
/// <param name="Objective">The name of its first objective, of which <paramref name="Best"/> is the value.</param>
internal sealed record ScenarioEnd(
    int Scenario,
    ScenarioPhase Phase,
    string Message,
    int Generation,
    string Objective,
    double? Best
);
