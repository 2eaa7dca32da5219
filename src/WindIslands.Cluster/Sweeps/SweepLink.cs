using Akka.Actor;
using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Studies;

namespace WindIslands.Cluster.Sweeps;

/// <summary>A <see cref="SweepCoordinator"/> as plain code sees it. Any thread may call it.</summary>
/// <param name="hasWorkers">False where nobody can join, so that no study need be encoded.</param>
internal sealed class SweepLink(bool hasWorkers)
{
    private readonly TaskCompletionSource _connected = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private IActorRef _coordinator = ActorRefs.Nobody;

    /// <summary>Nothing else may be called before this completes.</summary>
    public Task Ready => Task.WhenAny(_connected.Task, Ended).Unwrap();

    /// <summary>Completes after <see cref="Finish"/>, or with the fault that ends the whole sweep.</summary>
    public Task Ended => _ended.Task;

    /// <summary>Searches a scenario when its turn comes. Encoding a large study keeps the caller for seconds.</summary>
    /// <param name="onStart">Called when it first gets cores, on an actor's thread: it must not block.</param>
    /// <exception cref="OperationCanceledException">The sweep was stopped before its turn.</exception>
    public async Task<RunResult> Search(int scenario, RunRequest request, Action onStart)
    {
        var study = hasWorkers ? EncodedStudy.Of(request.Prepared) : null;
        var result = new TaskCompletionSource<RunResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        _coordinator.Tell(new ScenarioRun(scenario, request, study, result, onStart));
        await await Task.WhenAny(result.Task, Ended);
        return await result.Task;
    }

    /// <param name="text">For the user, to follow the scenario's name.</param>
    public void Note(int scenario, string text) => _coordinator.Tell(new SweepCoordinator.Note(scenario, text));

    public void Report(ScenarioEnd end) => _coordinator.Tell(end);

    /// <summary>Dismisses the workers. Call when no search is under way.</summary>
    public Task Finish()
    {
        _coordinator.Tell(new SweepCoordinator.Finish());
        return Ended;
    }

    // The rest is for the coordinator.

    public void Connect(IActorRef coordinator)
    {
        _coordinator = coordinator;
        _connected.TrySetResult();
    }

    public void Complete() => _ended.TrySetResult();

    public void Fail(Exception fault) => _ended.TrySetException(fault);
}
